# Each test is one class of a Python file in this folder, and needs the targets `proofs` and `rcrs-cli` built.
function(rcrs_proof_test name class)
  add_test(NAME proofs.${name} COMMAND Python3::Interpreter -B -m unittest -v ${class}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set(environment RCRS_COQC=${RCRS_COQC} RCRS_COMPILED_PROOFS=${PROJECT_BINARY_DIR}/properties/proofs
                  RCRS_PROGRAM=$<TARGET_FILE:rcrs-cli>)
  set_tests_properties(proofs.${name} PROPERTIES LABELS proofs TIMEOUT 600 ENVIRONMENT "${environment}")
endfunction()

rcrs_proof_test(assume_nothing assumptions_test.TheProofs)
rcrs_proof_test(audit_can_fail assumptions_test.TheAudit)
rcrs_proof_test(agrees_with_paths agreement_test.TheModel)
rcrs_proof_test(applications_agree applications_test.TheApplications)
