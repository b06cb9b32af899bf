graph [
 directed 1
 node [ id 1 label "a&#38;" graphics [ x 1 ] ]
 node [ id 2 ]
 edge [ source 1 target 2 value 0.5 ]
]
