\ The popular branching polytope
\ Under partial orders every vertex is popular, but some popular branchings may be missing. The model
\ lottery with the options compact and integer has them all.
\
\ x_Ada_Cleo_1: "Ada" → "Cleo" (id "ada-cleo")
\ x_Ada_Ben_2: "Ada" → "Ben" (id "ada-ben")
\ x_Ada: "Ada" votes directly
\ x_Ben_Ada_1: "Ben" → "Ada" (id "ben-ada")
\ x_Ben_Cleo_2: "Ben" → "Cleo" (id "ben-cleo")
\ x_Ben_Dev_3: "Ben" → "Dev" (id "ben-dev")
\ x_Ben: "Ben" votes directly
\ x_Cleo_Ada_1: "Cleo" → "Ada" (id "cleo-ada")
\ x_Cleo: "Cleo" votes directly
\ x_Dev: "Dev" votes directly

Minimize
 value: 5 x_Ada_Cleo_1 + 4 x_Ada_Ben_2 + 0 x_Ada + 2 x_Ben_Ada_1 + 4 x_Ben_Cleo_2 + 4 x_Ben_Dev_3
    + 0 x_Ben + 4 x_Cleo_Ada_1 + 0 x_Cleo + 0 x_Dev

Subject To
 \ choice: Ada takes one option
 choice_Ada: x_Ada_Cleo_1 + x_Ada_Ben_2 + x_Ada = 1
 \ choice: Ben takes one option
 choice_Ben: x_Ben_Ada_1 + x_Ben_Cleo_2 + x_Ben_Dev_3 + x_Ben = 1
 \ choice: Cleo takes one option
 choice_Cleo: x_Cleo_Ada_1 + x_Cleo = 1
 \ choice: Dev takes one option
 choice_Dev: x_Dev = 1
 \ subset: no cycle closes within {Ada, Ben}
 subset_1: x_Ada_Ben_2 + x_Ben_Ada_1 <= 1
 \ subset: no cycle closes within {Ada, Cleo}
 subset_2: x_Ada_Cleo_1 + x_Cleo_Ada_1 <= 1
 \ subset: no cycle closes within {Ben, Cleo}
 subset_3: x_Ben_Cleo_2 <= 1
 \ subset: no cycle closes within {Ada, Dev}
 subset_4: 0 x_Ada_Cleo_1 <= 1
 \ subset: no cycle closes within {Ben, Dev}
 subset_5: x_Ben_Dev_3 <= 1
 \ subset: no cycle closes within {Cleo, Dev}
 subset_6: 0 x_Ada_Cleo_1 <= 1
 \ subset: no cycle closes within {Ada, Ben, Cleo}
 subset_7: x_Ada_Cleo_1 + x_Ada_Ben_2 + x_Ben_Ada_1 + x_Ben_Cleo_2 + x_Cleo_Ada_1 <= 2
 \ subset: no cycle closes within {Ada, Ben, Dev}
 subset_8: x_Ada_Ben_2 + x_Ben_Ada_1 + x_Ben_Dev_3 <= 2
 \ subset: no cycle closes within {Ada, Cleo, Dev}
 subset_9: x_Ada_Cleo_1 + x_Cleo_Ada_1 <= 2
 \ subset: no cycle closes within {Ben, Cleo, Dev}
 subset_10: x_Ben_Cleo_2 + x_Ben_Dev_3 <= 2
 \ subset: no cycle closes within {Ada, Ben, Cleo, Dev}
 subset_11: x_Ada_Cleo_1 + x_Ada_Ben_2 + x_Ben_Ada_1 + x_Ben_Cleo_2 + x_Ben_Dev_3 + x_Cleo_Ada_1
    <= 3
 \ safe-set: the safe set {Ada, Ben, Cleo} is left exactly once
 safe_1: x_Ada_Cleo_1 + x_Ada_Ben_2 + x_Ben_Ada_1 + x_Ben_Cleo_2 + x_Cleo_Ada_1 = 2
 \ unsafe: Ada→Ben #ada-ben is not in D*
 unsafe_Ada_Ben_2: x_Ada_Ben_2 = 0
 \ unsafe: Ben→Ada #ben-ada is not in D*
 unsafe_Ben_Ada_1: x_Ben_Ada_1 = 0
 \ unsafe: Ben→Dev #ben-dev is not in D*
 unsafe_Ben_Dev_3: x_Ben_Dev_3 = 0
 \ unsafe: Ben direct is not in D*
 unsafe_Ben: x_Ben = 0

End
