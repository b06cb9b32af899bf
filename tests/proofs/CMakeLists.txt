set(environment RCRS_COQC=${RCRS_COQC} RCRS_COMPILED_PROOFS=${PROJECT_BINARY_DIR}/properties/proofs)

# Each test is one class of a Python file in this folder, and needs the targets `proofs` and `rcrs-cli` built.
function(rcrs_proof_test name class)
  add_test(NAME proofs.${name} COMMAND Python3::Interpreter -B -m unittest -v ${class}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(proofs.${name} PROPERTIES LABELS proofs TIMEOUT 600
                       ENVIRONMENT "${environment};RCRS_PROGRAM=$<TARGET_FILE:rcrs-cli>")
endfunction()

rcrs_proof_test(assume_nothing assumptions_test.TheProofs)
rcrs_proof_test(audit_can_fail assumptions_test.TheAudit)
rcrs_proof_test(certificates_can_fail certificates_test.TheCertificates)
rcrs_proof_test(claims_are_listed assumptions_test.TheManual)
rcrs_proof_test(agrees_with_paths agreement_test.TheModel)
rcrs_proof_test(applications_agree applications_test.TheApplications)
rcrs_proof_test(paced_ratios_agree paced_test.ThePlanner)

# The first target prints every claim, and the second writes that text into docs/claims.md.
set(print_claims ${CMAKE_COMMAND} -E env ${environment} ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/claims.py)
add_custom_target(claims COMMAND ${print_claims} USES_TERMINAL VERBATIM)
add_custom_target(update-claims COMMAND ${print_claims} --update VERBATIM)
add_dependencies(claims proofs)
add_dependencies(update-claims proofs)
