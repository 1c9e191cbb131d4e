\ The extended formulation of the popular branching polytope
\
\ x_Ada_Ben: "Ada" → "Ben"
\ x_Ada_Cleo: "Ada" → "Cleo"
\ x_Ben_Ada: "Ben" → "Ada"
\ x_Ben_Cleo: "Ben" → "Cleo"
\ x_Cleo: "Cleo" votes directly
\ f_Ada_Ada_Ben: the share of "Ada"'s vote that goes by "Ada" → "Ben"
\ f_Ada_Ada_Cleo: the share of "Ada"'s vote that goes by "Ada" → "Cleo"
\ f_Ada_Ben_Ada: the share of "Ada"'s vote that goes by "Ben" → "Ada"
\ f_Ada_Ben_Cleo: the share of "Ada"'s vote that goes by "Ben" → "Cleo"
\ f_Ada_Cleo: the share of "Ada"'s vote that goes by "Cleo" votes directly
\ f_Ben_Ada_Ben: the share of "Ben"'s vote that goes by "Ada" → "Ben"
\ f_Ben_Ada_Cleo: the share of "Ben"'s vote that goes by "Ada" → "Cleo"
\ f_Ben_Ben_Ada: the share of "Ben"'s vote that goes by "Ben" → "Ada"
\ f_Ben_Ben_Cleo: the share of "Ben"'s vote that goes by "Ben" → "Cleo"
\ f_Ben_Cleo: the share of "Ben"'s vote that goes by "Cleo" votes directly
\ f_Cleo_Ada_Ben: the share of "Cleo"'s vote that goes by "Ada" → "Ben"
\ f_Cleo_Ada_Cleo: the share of "Cleo"'s vote that goes by "Ada" → "Cleo"
\ f_Cleo_Ben_Ada: the share of "Cleo"'s vote that goes by "Ben" → "Ada"
\ f_Cleo_Ben_Cleo: the share of "Cleo"'s vote that goes by "Ben" → "Cleo"
\ f_Cleo_Cleo: the share of "Cleo"'s vote that goes by "Cleo" votes directly

Minimize
 value: 3 x_Ada_Ben + x_Ada_Cleo + x_Ben_Ada + 2 x_Ben_Cleo + 0 x_Cleo + 0 f_Ada_Ada_Ben
    + 0 f_Ada_Ada_Cleo + 0 f_Ada_Ben_Ada + 0 f_Ada_Ben_Cleo + 0 f_Ada_Cleo + 0 f_Ben_Ada_Ben
    + 0 f_Ben_Ada_Cleo + 0 f_Ben_Ben_Ada + 0 f_Ben_Ben_Cleo + 0 f_Ben_Cleo + 0 f_Cleo_Ada_Ben
    + 0 f_Cleo_Ada_Cleo + 0 f_Cleo_Ben_Ada + 0 f_Cleo_Ben_Cleo + 0 f_Cleo_Cleo

Subject To
 \ capacity: Ada's vote uses Ada→Ben only as far as it is chosen
 capacity_Ada_Ada_Ben: f_Ada_Ada_Ben - x_Ada_Ben <= 0
 \ capacity: Ada's vote uses Ada→Cleo only as far as it is chosen
 capacity_Ada_Ada_Cleo: f_Ada_Ada_Cleo - x_Ada_Cleo <= 0
 \ capacity: Ada's vote uses Ben→Ada only as far as it is chosen
 capacity_Ada_Ben_Ada: f_Ada_Ben_Ada - x_Ben_Ada <= 0
 \ capacity: Ada's vote uses Ben→Cleo only as far as it is chosen
 capacity_Ada_Ben_Cleo: f_Ada_Ben_Cleo - x_Ben_Cleo <= 0
 \ capacity: Ada's vote uses Cleo direct only as far as it is chosen
 capacity_Ada_Cleo: f_Ada_Cleo - x_Cleo <= 0
 \ arrival: Ada's vote is cast
 arrival_Ada: f_Ada_Cleo = 1
 \ conservation: Ben passes on what arrives of Ada's vote
 conservation_Ada_Ben: f_Ada_Ben_Ada + f_Ada_Ben_Cleo - f_Ada_Ada_Ben = 0
 \ conservation: Cleo passes on what arrives of Ada's vote
 conservation_Ada_Cleo: f_Ada_Cleo - f_Ada_Ada_Cleo - f_Ada_Ben_Cleo = 0
 \ capacity: Ben's vote uses Ada→Ben only as far as it is chosen
 capacity_Ben_Ada_Ben: f_Ben_Ada_Ben - x_Ada_Ben <= 0
 \ capacity: Ben's vote uses Ada→Cleo only as far as it is chosen
 capacity_Ben_Ada_Cleo: f_Ben_Ada_Cleo - x_Ada_Cleo <= 0
 \ capacity: Ben's vote uses Ben→Ada only as far as it is chosen
 capacity_Ben_Ben_Ada: f_Ben_Ben_Ada - x_Ben_Ada <= 0
 \ capacity: Ben's vote uses Ben→Cleo only as far as it is chosen
 capacity_Ben_Ben_Cleo: f_Ben_Ben_Cleo - x_Ben_Cleo <= 0
 \ capacity: Ben's vote uses Cleo direct only as far as it is chosen
 capacity_Ben_Cleo: f_Ben_Cleo - x_Cleo <= 0
 \ arrival: Ben's vote is cast
 arrival_Ben: f_Ben_Cleo = 1
 \ conservation: Ada passes on what arrives of Ben's vote
 conservation_Ben_Ada: f_Ben_Ada_Ben + f_Ben_Ada_Cleo - f_Ben_Ben_Ada = 0
 \ conservation: Cleo passes on what arrives of Ben's vote
 conservation_Ben_Cleo: f_Ben_Cleo - f_Ben_Ada_Cleo - f_Ben_Ben_Cleo = 0
 \ capacity: Cleo's vote uses Ada→Ben only as far as it is chosen
 capacity_Cleo_Ada_Ben: f_Cleo_Ada_Ben - x_Ada_Ben <= 0
 \ capacity: Cleo's vote uses Ada→Cleo only as far as it is chosen
 capacity_Cleo_Ada_Cleo: f_Cleo_Ada_Cleo - x_Ada_Cleo <= 0
 \ capacity: Cleo's vote uses Ben→Ada only as far as it is chosen
 capacity_Cleo_Ben_Ada: f_Cleo_Ben_Ada - x_Ben_Ada <= 0
 \ capacity: Cleo's vote uses Ben→Cleo only as far as it is chosen
 capacity_Cleo_Ben_Cleo: f_Cleo_Ben_Cleo - x_Ben_Cleo <= 0
 \ capacity: Cleo's vote uses Cleo direct only as far as it is chosen
 capacity_Cleo_Cleo: f_Cleo_Cleo - x_Cleo <= 0
 \ arrival: Cleo's vote is cast
 arrival_Cleo: f_Cleo_Cleo = 1
 \ conservation: Ada passes on what arrives of Cleo's vote
 conservation_Cleo_Ada: f_Cleo_Ada_Ben + f_Cleo_Ada_Cleo - f_Cleo_Ben_Ada = 0
 \ conservation: Ben passes on what arrives of Cleo's vote
 conservation_Cleo_Ben: f_Cleo_Ben_Ada + f_Cleo_Ben_Cleo - f_Cleo_Ada_Ben = 0
 \ total: there are as many choices as voters
 total: x_Ada_Ben + x_Ada_Cleo + x_Ben_Ada + x_Ben_Cleo + x_Cleo = 3
 \ safe-set: the safe set {Ada, Ben} is left exactly once
 safe_1: x_Ada_Ben + x_Ben_Ada = 1

End
