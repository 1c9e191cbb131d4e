\ The extended formulation of the popular branching polytope
\ Under partial orders every vertex is popular, but some popular branchings may be missing.
\
\ x_Ada_Ben_1: "Ada" → "Ben" (id "ada-ben-budget")
\ x_Ada_Cleo_3: "Ada" → "Cleo" (id "ada-cleo")
\ x_Ben_Ada_1: "Ben" → "Ada" (id "ben-ada")
\ x_Ben_Cleo_2: "Ben" → "Cleo" (id "ben-cleo")
\ x_Cleo: "Cleo" votes directly
\ f_Ada_Ada_Ben_1: the share of "Ada"'s vote that goes by "Ada" → "Ben" (id "ada-ben-budget")
\ f_Ada_Ada_Cleo_3: the share of "Ada"'s vote that goes by "Ada" → "Cleo" (id "ada-cleo")
\ f_Ada_Ben_Ada_1: the share of "Ada"'s vote that goes by "Ben" → "Ada" (id "ben-ada")
\ f_Ada_Ben_Cleo_2: the share of "Ada"'s vote that goes by "Ben" → "Cleo" (id "ben-cleo")
\ f_Ada_Cleo: the share of "Ada"'s vote that goes by "Cleo" votes directly
\ f_Ben_Ada_Ben_1: the share of "Ben"'s vote that goes by "Ada" → "Ben" (id "ada-ben-budget")
\ f_Ben_Ada_Cleo_3: the share of "Ben"'s vote that goes by "Ada" → "Cleo" (id "ada-cleo")
\ f_Ben_Ben_Ada_1: the share of "Ben"'s vote that goes by "Ben" → "Ada" (id "ben-ada")
\ f_Ben_Ben_Cleo_2: the share of "Ben"'s vote that goes by "Ben" → "Cleo" (id "ben-cleo")
\ f_Ben_Cleo: the share of "Ben"'s vote that goes by "Cleo" votes directly
\ f_Cleo_Ada_Ben_1: the share of "Cleo"'s vote that goes by "Ada" → "Ben" (id "ada-ben-budget")
\ f_Cleo_Ada_Cleo_3: the share of "Cleo"'s vote that goes by "Ada" → "Cleo" (id "ada-cleo")
\ f_Cleo_Ben_Ada_1: the share of "Cleo"'s vote that goes by "Ben" → "Ada" (id "ben-ada")
\ f_Cleo_Ben_Cleo_2: the share of "Cleo"'s vote that goes by "Ben" → "Cleo" (id "ben-cleo")
\ f_Cleo_Cleo: the share of "Cleo"'s vote that goes by "Cleo" votes directly

Minimize
 value: 4 x_Ada_Ben_1 + x_Ada_Cleo_3 + 2 x_Ben_Ada_1 + 5 x_Ben_Cleo_2 + 0 x_Cleo + 0 f_Ada_Ada_Ben_1
    + 0 f_Ada_Ada_Cleo_3 + 0 f_Ada_Ben_Ada_1 + 0 f_Ada_Ben_Cleo_2 + 0 f_Ada_Cleo + 0 f_Ben_Ada_Ben_1
    + 0 f_Ben_Ada_Cleo_3 + 0 f_Ben_Ben_Ada_1 + 0 f_Ben_Ben_Cleo_2 + 0 f_Ben_Cleo
    + 0 f_Cleo_Ada_Ben_1 + 0 f_Cleo_Ada_Cleo_3 + 0 f_Cleo_Ben_Ada_1 + 0 f_Cleo_Ben_Cleo_2
    + 0 f_Cleo_Cleo

Subject To
 \ capacity: Ada's vote uses Ada→Ben #ada-ben-budget only as far as it is chosen
 capacity_Ada_Ada_Ben_1: f_Ada_Ada_Ben_1 - x_Ada_Ben_1 <= 0
 \ capacity: Ada's vote uses Ada→Cleo #ada-cleo only as far as it is chosen
 capacity_Ada_Ada_Cleo_3: f_Ada_Ada_Cleo_3 - x_Ada_Cleo_3 <= 0
 \ capacity: Ada's vote uses Ben→Ada #ben-ada only as far as it is chosen
 capacity_Ada_Ben_Ada_1: f_Ada_Ben_Ada_1 - x_Ben_Ada_1 <= 0
 \ capacity: Ada's vote uses Ben→Cleo #ben-cleo only as far as it is chosen
 capacity_Ada_Ben_Cleo_2: f_Ada_Ben_Cleo_2 - x_Ben_Cleo_2 <= 0
 \ capacity: Ada's vote uses Cleo direct only as far as it is chosen
 capacity_Ada_Cleo: f_Ada_Cleo - x_Cleo <= 0
 \ arrival: Ada's vote is cast
 arrival_Ada: f_Ada_Cleo = 1
 \ conservation: Ben passes on what arrives of Ada's vote
 conservation_Ada_Ben: f_Ada_Ben_Ada_1 + f_Ada_Ben_Cleo_2 - f_Ada_Ada_Ben_1 = 0
 \ conservation: Cleo passes on what arrives of Ada's vote
 conservation_Ada_Cleo: f_Ada_Cleo - f_Ada_Ada_Cleo_3 - f_Ada_Ben_Cleo_2 = 0
 \ capacity: Ben's vote uses Ada→Ben #ada-ben-budget only as far as it is chosen
 capacity_Ben_Ada_Ben_1: f_Ben_Ada_Ben_1 - x_Ada_Ben_1 <= 0
 \ capacity: Ben's vote uses Ada→Cleo #ada-cleo only as far as it is chosen
 capacity_Ben_Ada_Cleo_3: f_Ben_Ada_Cleo_3 - x_Ada_Cleo_3 <= 0
 \ capacity: Ben's vote uses Ben→Ada #ben-ada only as far as it is chosen
 capacity_Ben_Ben_Ada_1: f_Ben_Ben_Ada_1 - x_Ben_Ada_1 <= 0
 \ capacity: Ben's vote uses Ben→Cleo #ben-cleo only as far as it is chosen
 capacity_Ben_Ben_Cleo_2: f_Ben_Ben_Cleo_2 - x_Ben_Cleo_2 <= 0
 \ capacity: Ben's vote uses Cleo direct only as far as it is chosen
 capacity_Ben_Cleo: f_Ben_Cleo - x_Cleo <= 0
 \ arrival: Ben's vote is cast
 arrival_Ben: f_Ben_Cleo = 1
 \ conservation: Ada passes on what arrives of Ben's vote
 conservation_Ben_Ada: f_Ben_Ada_Ben_1 + f_Ben_Ada_Cleo_3 - f_Ben_Ben_Ada_1 = 0
 \ conservation: Cleo passes on what arrives of Ben's vote
 conservation_Ben_Cleo: f_Ben_Cleo - f_Ben_Ada_Cleo_3 - f_Ben_Ben_Cleo_2 = 0
 \ capacity: Cleo's vote uses Ada→Ben #ada-ben-budget only as far as it is chosen
 capacity_Cleo_Ada_Ben_1: f_Cleo_Ada_Ben_1 - x_Ada_Ben_1 <= 0
 \ capacity: Cleo's vote uses Ada→Cleo #ada-cleo only as far as it is chosen
 capacity_Cleo_Ada_Cleo_3: f_Cleo_Ada_Cleo_3 - x_Ada_Cleo_3 <= 0
 \ capacity: Cleo's vote uses Ben→Ada #ben-ada only as far as it is chosen
 capacity_Cleo_Ben_Ada_1: f_Cleo_Ben_Ada_1 - x_Ben_Ada_1 <= 0
 \ capacity: Cleo's vote uses Ben→Cleo #ben-cleo only as far as it is chosen
 capacity_Cleo_Ben_Cleo_2: f_Cleo_Ben_Cleo_2 - x_Ben_Cleo_2 <= 0
 \ capacity: Cleo's vote uses Cleo direct only as far as it is chosen
 capacity_Cleo_Cleo: f_Cleo_Cleo - x_Cleo <= 0
 \ arrival: Cleo's vote is cast
 arrival_Cleo: f_Cleo_Cleo = 1
 \ conservation: Ada passes on what arrives of Cleo's vote
 conservation_Cleo_Ada: f_Cleo_Ada_Ben_1 + f_Cleo_Ada_Cleo_3 - f_Cleo_Ben_Ada_1 = 0
 \ conservation: Ben passes on what arrives of Cleo's vote
 conservation_Cleo_Ben: f_Cleo_Ben_Ada_1 + f_Cleo_Ben_Cleo_2 - f_Cleo_Ada_Ben_1 = 0
 \ total: there are as many choices as voters
 total: x_Ada_Ben_1 + x_Ada_Cleo_3 + x_Ben_Ada_1 + x_Ben_Cleo_2 + x_Cleo = 3
 \ safe-set: the safe set {Ada, Ben} is left exactly once
 safe_1: x_Ada_Ben_1 + x_Ben_Ada_1 = 1

End
