\ The extended formulation of the popular branching polytope
\ Under partial orders every vertex is popular, but some popular branchings may be missing. The model
\ lottery with the options compact and integer has them all.
\
\ x_Ada_Cleo_1: "Ada" → "Cleo" (id "ada-cleo")
\ x_Ada: "Ada" votes directly
\ x_Ben_Cleo_2: "Ben" → "Cleo" (id "ben-cleo")
\ x_Cleo_Ada_1: "Cleo" → "Ada" (id "cleo-ada")
\ x_Cleo: "Cleo" votes directly
\ x_Dev: "Dev" votes directly
\ f_Ada_Ada_Cleo_1: the share of "Ada"'s vote that goes by "Ada" → "Cleo" (id "ada-cleo")
\ f_Ada_Ada: the share of "Ada"'s vote that goes by "Ada" votes directly
\ f_Ada_Ben_Cleo_2: the share of "Ada"'s vote that goes by "Ben" → "Cleo" (id "ben-cleo")
\ f_Ada_Cleo_Ada_1: the share of "Ada"'s vote that goes by "Cleo" → "Ada" (id "cleo-ada")
\ f_Ada_Cleo: the share of "Ada"'s vote that goes by "Cleo" votes directly
\ f_Ada_Dev: the share of "Ada"'s vote that goes by "Dev" votes directly
\ f_Ben_Ada_Cleo_1: the share of "Ben"'s vote that goes by "Ada" → "Cleo" (id "ada-cleo")
\ f_Ben_Ada: the share of "Ben"'s vote that goes by "Ada" votes directly
\ f_Ben_Ben_Cleo_2: the share of "Ben"'s vote that goes by "Ben" → "Cleo" (id "ben-cleo")
\ f_Ben_Cleo_Ada_1: the share of "Ben"'s vote that goes by "Cleo" → "Ada" (id "cleo-ada")
\ f_Ben_Cleo: the share of "Ben"'s vote that goes by "Cleo" votes directly
\ f_Ben_Dev: the share of "Ben"'s vote that goes by "Dev" votes directly
\ f_Cleo_Ada_Cleo_1: the share of "Cleo"'s vote that goes by "Ada" → "Cleo" (id "ada-cleo")
\ f_Cleo_Ada: the share of "Cleo"'s vote that goes by "Ada" votes directly
\ f_Cleo_Ben_Cleo_2: the share of "Cleo"'s vote that goes by "Ben" → "Cleo" (id "ben-cleo")
\ f_Cleo_Cleo_Ada_1: the share of "Cleo"'s vote that goes by "Cleo" → "Ada" (id "cleo-ada")
\ f_Cleo_Cleo: the share of "Cleo"'s vote that goes by "Cleo" votes directly
\ f_Cleo_Dev: the share of "Cleo"'s vote that goes by "Dev" votes directly
\ f_Dev_Ada_Cleo_1: the share of "Dev"'s vote that goes by "Ada" → "Cleo" (id "ada-cleo")
\ f_Dev_Ada: the share of "Dev"'s vote that goes by "Ada" votes directly
\ f_Dev_Ben_Cleo_2: the share of "Dev"'s vote that goes by "Ben" → "Cleo" (id "ben-cleo")
\ f_Dev_Cleo_Ada_1: the share of "Dev"'s vote that goes by "Cleo" → "Ada" (id "cleo-ada")
\ f_Dev_Cleo: the share of "Dev"'s vote that goes by "Cleo" votes directly
\ f_Dev_Dev: the share of "Dev"'s vote that goes by "Dev" votes directly

Minimize
 value: 5 x_Ada_Cleo_1 + 0 x_Ada + 4 x_Ben_Cleo_2 + 4 x_Cleo_Ada_1 + 0 x_Cleo + 0 x_Dev
    + 0 f_Ada_Ada_Cleo_1 + 0 f_Ada_Ada + 0 f_Ada_Ben_Cleo_2 + 0 f_Ada_Cleo_Ada_1 + 0 f_Ada_Cleo
    + 0 f_Ada_Dev + 0 f_Ben_Ada_Cleo_1 + 0 f_Ben_Ada + 0 f_Ben_Ben_Cleo_2 + 0 f_Ben_Cleo_Ada_1
    + 0 f_Ben_Cleo + 0 f_Ben_Dev + 0 f_Cleo_Ada_Cleo_1 + 0 f_Cleo_Ada + 0 f_Cleo_Ben_Cleo_2
    + 0 f_Cleo_Cleo_Ada_1 + 0 f_Cleo_Cleo + 0 f_Cleo_Dev + 0 f_Dev_Ada_Cleo_1 + 0 f_Dev_Ada
    + 0 f_Dev_Ben_Cleo_2 + 0 f_Dev_Cleo_Ada_1 + 0 f_Dev_Cleo + 0 f_Dev_Dev

Subject To
 \ capacity: Ada's vote uses Ada→Cleo #ada-cleo only as far as it is chosen
 capacity_Ada_Ada_Cleo_1: f_Ada_Ada_Cleo_1 - x_Ada_Cleo_1 <= 0
 \ capacity: Ada's vote uses Ada direct only as far as it is chosen
 capacity_Ada_Ada: f_Ada_Ada - x_Ada <= 0
 \ capacity: Ada's vote uses Ben→Cleo #ben-cleo only as far as it is chosen
 capacity_Ada_Ben_Cleo_2: f_Ada_Ben_Cleo_2 - x_Ben_Cleo_2 <= 0
 \ capacity: Ada's vote uses Cleo→Ada #cleo-ada only as far as it is chosen
 capacity_Ada_Cleo_Ada_1: f_Ada_Cleo_Ada_1 - x_Cleo_Ada_1 <= 0
 \ capacity: Ada's vote uses Cleo direct only as far as it is chosen
 capacity_Ada_Cleo: f_Ada_Cleo - x_Cleo <= 0
 \ capacity: Ada's vote uses Dev direct only as far as it is chosen
 capacity_Ada_Dev: f_Ada_Dev - x_Dev <= 0
 \ arrival: Ada's vote is cast
 arrival_Ada: f_Ada_Ada + f_Ada_Cleo + f_Ada_Dev = 1
 \ conservation: Ben passes on what arrives of Ada's vote
 conservation_Ada_Ben: f_Ada_Ben_Cleo_2 = 0
 \ conservation: Cleo passes on what arrives of Ada's vote
 conservation_Ada_Cleo: f_Ada_Cleo_Ada_1 + f_Ada_Cleo - f_Ada_Ada_Cleo_1 - f_Ada_Ben_Cleo_2 = 0
 \ conservation: Dev passes on what arrives of Ada's vote
 conservation_Ada_Dev: f_Ada_Dev = 0
 \ capacity: Ben's vote uses Ada→Cleo #ada-cleo only as far as it is chosen
 capacity_Ben_Ada_Cleo_1: f_Ben_Ada_Cleo_1 - x_Ada_Cleo_1 <= 0
 \ capacity: Ben's vote uses Ada direct only as far as it is chosen
 capacity_Ben_Ada: f_Ben_Ada - x_Ada <= 0
 \ capacity: Ben's vote uses Ben→Cleo #ben-cleo only as far as it is chosen
 capacity_Ben_Ben_Cleo_2: f_Ben_Ben_Cleo_2 - x_Ben_Cleo_2 <= 0
 \ capacity: Ben's vote uses Cleo→Ada #cleo-ada only as far as it is chosen
 capacity_Ben_Cleo_Ada_1: f_Ben_Cleo_Ada_1 - x_Cleo_Ada_1 <= 0
 \ capacity: Ben's vote uses Cleo direct only as far as it is chosen
 capacity_Ben_Cleo: f_Ben_Cleo - x_Cleo <= 0
 \ capacity: Ben's vote uses Dev direct only as far as it is chosen
 capacity_Ben_Dev: f_Ben_Dev - x_Dev <= 0
 \ arrival: Ben's vote is cast
 arrival_Ben: f_Ben_Ada + f_Ben_Cleo + f_Ben_Dev = 1
 \ conservation: Ada passes on what arrives of Ben's vote
 conservation_Ben_Ada: f_Ben_Ada_Cleo_1 + f_Ben_Ada - f_Ben_Cleo_Ada_1 = 0
 \ conservation: Cleo passes on what arrives of Ben's vote
 conservation_Ben_Cleo: f_Ben_Cleo_Ada_1 + f_Ben_Cleo - f_Ben_Ada_Cleo_1 - f_Ben_Ben_Cleo_2 = 0
 \ conservation: Dev passes on what arrives of Ben's vote
 conservation_Ben_Dev: f_Ben_Dev = 0
 \ capacity: Cleo's vote uses Ada→Cleo #ada-cleo only as far as it is chosen
 capacity_Cleo_Ada_Cleo_1: f_Cleo_Ada_Cleo_1 - x_Ada_Cleo_1 <= 0
 \ capacity: Cleo's vote uses Ada direct only as far as it is chosen
 capacity_Cleo_Ada: f_Cleo_Ada - x_Ada <= 0
 \ capacity: Cleo's vote uses Ben→Cleo #ben-cleo only as far as it is chosen
 capacity_Cleo_Ben_Cleo_2: f_Cleo_Ben_Cleo_2 - x_Ben_Cleo_2 <= 0
 \ capacity: Cleo's vote uses Cleo→Ada #cleo-ada only as far as it is chosen
 capacity_Cleo_Cleo_Ada_1: f_Cleo_Cleo_Ada_1 - x_Cleo_Ada_1 <= 0
 \ capacity: Cleo's vote uses Cleo direct only as far as it is chosen
 capacity_Cleo_Cleo: f_Cleo_Cleo - x_Cleo <= 0
 \ capacity: Cleo's vote uses Dev direct only as far as it is chosen
 capacity_Cleo_Dev: f_Cleo_Dev - x_Dev <= 0
 \ arrival: Cleo's vote is cast
 arrival_Cleo: f_Cleo_Ada + f_Cleo_Cleo + f_Cleo_Dev = 1
 \ conservation: Ada passes on what arrives of Cleo's vote
 conservation_Cleo_Ada: f_Cleo_Ada_Cleo_1 + f_Cleo_Ada - f_Cleo_Cleo_Ada_1 = 0
 \ conservation: Ben passes on what arrives of Cleo's vote
 conservation_Cleo_Ben: f_Cleo_Ben_Cleo_2 = 0
 \ conservation: Dev passes on what arrives of Cleo's vote
 conservation_Cleo_Dev: f_Cleo_Dev = 0
 \ capacity: Dev's vote uses Ada→Cleo #ada-cleo only as far as it is chosen
 capacity_Dev_Ada_Cleo_1: f_Dev_Ada_Cleo_1 - x_Ada_Cleo_1 <= 0
 \ capacity: Dev's vote uses Ada direct only as far as it is chosen
 capacity_Dev_Ada: f_Dev_Ada - x_Ada <= 0
 \ capacity: Dev's vote uses Ben→Cleo #ben-cleo only as far as it is chosen
 capacity_Dev_Ben_Cleo_2: f_Dev_Ben_Cleo_2 - x_Ben_Cleo_2 <= 0
 \ capacity: Dev's vote uses Cleo→Ada #cleo-ada only as far as it is chosen
 capacity_Dev_Cleo_Ada_1: f_Dev_Cleo_Ada_1 - x_Cleo_Ada_1 <= 0
 \ capacity: Dev's vote uses Cleo direct only as far as it is chosen
 capacity_Dev_Cleo: f_Dev_Cleo - x_Cleo <= 0
 \ capacity: Dev's vote uses Dev direct only as far as it is chosen
 capacity_Dev_Dev: f_Dev_Dev - x_Dev <= 0
 \ arrival: Dev's vote is cast
 arrival_Dev: f_Dev_Ada + f_Dev_Cleo + f_Dev_Dev = 1
 \ conservation: Ada passes on what arrives of Dev's vote
 conservation_Dev_Ada: f_Dev_Ada_Cleo_1 + f_Dev_Ada - f_Dev_Cleo_Ada_1 = 0
 \ conservation: Ben passes on what arrives of Dev's vote
 conservation_Dev_Ben: f_Dev_Ben_Cleo_2 = 0
 \ conservation: Cleo passes on what arrives of Dev's vote
 conservation_Dev_Cleo: f_Dev_Cleo_Ada_1 + f_Dev_Cleo - f_Dev_Ada_Cleo_1 - f_Dev_Ben_Cleo_2 = 0
 \ total: there are as many choices as voters
 total: x_Ada_Cleo_1 + x_Ada + x_Ben_Cleo_2 + x_Cleo_Ada_1 + x_Cleo + x_Dev = 4
 \ safe-set: the safe set {Ada, Ben, Cleo} is left exactly once
 safe_1: x_Ada_Cleo_1 + x_Ben_Cleo_2 + x_Cleo_Ada_1 = 2

End
