\ LP3, the popular lotteries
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
 \ rival: the rival [Ada→Cleo #ada-cleo, Ben→Ada #ben-ada, Cleo direct] does not win
 rival_1: x_Ada_Ben_1 - x_Ada - x_Ben_Cleo_2 - x_Ben >= 0
 \ rival: the rival [Ada direct, Ben→Ada #ben-ada, Cleo direct] does not win
 rival_2: x_Ada_Ben_1 + x_Ada_Ben_2 + x_Ada_Cleo_3 - x_Ben_Cleo_2 - x_Ben >= 0
 \ rival: the rival [Ada→Ben #ada-ben-budget, Ben→Cleo #ben-cleo, Cleo direct] does not win
 rival_3: - x_Ada_Cleo_3 - x_Ada + x_Ben_Ada_1 - x_Ben >= 0
 \ rival: the rival [Ada→Ben #ada-ben-planning, Ben→Cleo #ben-cleo, Cleo direct] does not win
 rival_4: - x_Ada + x_Ben_Ada_1 - x_Ben >= 0
 \ rival: the rival [Ada→Cleo #ada-cleo, Ben→Cleo #ben-cleo, Cleo direct] does not win
 rival_5: x_Ada_Ben_1 - x_Ada + x_Ben_Ada_1 - x_Ben >= 0
 \ rival: the rival [Ada direct, Ben→Cleo #ben-cleo, Cleo direct] does not win
 rival_6: x_Ada_Ben_1 + x_Ada_Ben_2 + x_Ada_Cleo_3 + x_Ben_Ada_1 - x_Ben >= 0
 \ rival: the rival [Ada→Ben #ada-ben-budget, Ben direct, Cleo direct] does not win
 rival_7: - x_Ada_Cleo_3 - x_Ada + x_Ben_Ada_1 + x_Ben_Cleo_2 >= 0
 \ rival: the rival [Ada→Ben #ada-ben-planning, Ben direct, Cleo direct] does not win
 rival_8: - x_Ada + x_Ben_Ada_1 + x_Ben_Cleo_2 >= 0
 \ rival: the rival [Ada→Cleo #ada-cleo, Ben direct, Cleo direct] does not win
 rival_9: x_Ada_Ben_1 - x_Ada + x_Ben_Ada_1 + x_Ben_Cleo_2 >= 0
 \ rival: the rival [Ada direct, Ben direct, Cleo direct] does not win
 rival_10: x_Ada_Ben_1 + x_Ada_Ben_2 + x_Ada_Cleo_3 + x_Ben_Ada_1 + x_Ben_Cleo_2 >= 0

End
