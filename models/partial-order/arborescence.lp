\ The arborescence polytope
\
\ x_Ada_Ben_1: "Ada" → "Ben" (id "ada-ben-budget")
\ x_Ada_Ben_2: "Ada" → "Ben" (id "ada-ben-planning")
\ x_Ada_Cleo_3: "Ada" → "Cleo" (id "ada-cleo")
\ x_Ada: "Ada" votes directly
\ x_Ben_Ada_1: "Ben" → "Ada" (id "ben-ada")
\ x_Ben_Cleo_2: "Ben" → "Cleo" (id "ben-cleo")
\ x_Ben: "Ben" votes directly
\ x_Cleo: "Cleo" votes directly

Minimize
 value: 4 x_Ada_Ben_1 + 3 x_Ada_Ben_2 + x_Ada_Cleo_3 + 0 x_Ada + 2 x_Ben_Ada_1 + 5 x_Ben_Cleo_2
    + 0 x_Ben + 0 x_Cleo

Subject To
 \ choice: Ada takes one option
 choice_Ada: x_Ada_Ben_1 + x_Ada_Ben_2 + x_Ada_Cleo_3 + x_Ada = 1
 \ choice: Ben takes one option
 choice_Ben: x_Ben_Ada_1 + x_Ben_Cleo_2 + x_Ben = 1
 \ choice: Cleo takes one option
 choice_Cleo: x_Cleo = 1
 \ subset: no cycle closes within {Ada, Ben}
 subset_1: x_Ada_Ben_1 + x_Ada_Ben_2 + x_Ben_Ada_1 <= 1
 \ subset: no cycle closes within {Ada, Cleo}
 subset_2: x_Ada_Cleo_3 <= 1
 \ subset: no cycle closes within {Ben, Cleo}
 subset_3: x_Ben_Cleo_2 <= 1
 \ subset: no cycle closes within {Ada, Ben, Cleo}
 subset_4: x_Ada_Ben_1 + x_Ada_Ben_2 + x_Ada_Cleo_3 + x_Ben_Ada_1 + x_Ben_Cleo_2 <= 2

End
