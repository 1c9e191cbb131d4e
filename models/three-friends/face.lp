\ The popular branching polytope
\
\ x_Ada_Ben: "Ada" → "Ben"
\ x_Ada_Cleo: "Ada" → "Cleo"
\ x_Ada: "Ada" votes directly
\ x_Ben_Ada: "Ben" → "Ada"
\ x_Ben_Cleo: "Ben" → "Cleo"
\ x_Ben: "Ben" votes directly
\ x_Cleo: "Cleo" votes directly

Minimize
 value: 3 x_Ada_Ben + x_Ada_Cleo + 0 x_Ada + x_Ben_Ada + 2 x_Ben_Cleo + 0 x_Ben + 0 x_Cleo

Subject To
 \ choice: Ada takes one option
 choice_Ada: x_Ada_Ben + x_Ada_Cleo + x_Ada = 1
 \ choice: Ben takes one option
 choice_Ben: x_Ben_Ada + x_Ben_Cleo + x_Ben = 1
 \ choice: Cleo takes one option
 choice_Cleo: x_Cleo = 1
 \ subset: no cycle closes within {Ada, Ben}
 subset_1: x_Ada_Ben + x_Ben_Ada <= 1
 \ subset: no cycle closes within {Ada, Cleo}
 subset_2: x_Ada_Cleo <= 1
 \ subset: no cycle closes within {Ben, Cleo}
 subset_3: x_Ben_Cleo <= 1
 \ subset: no cycle closes within {Ada, Ben, Cleo}
 subset_4: x_Ada_Ben + x_Ada_Cleo + x_Ben_Ada + x_Ben_Cleo <= 2
 \ safe-set: the safe set {Ada, Ben} is left exactly once
 safe_1: x_Ada_Ben + x_Ben_Ada = 1
 \ unsafe: Ada direct is not in D*
 unsafe_Ada: x_Ada = 0
 \ unsafe: Ben direct is not in D*
 unsafe_Ben: x_Ben = 0

End
