\ LP1, the strongest rival
\ Its optimum is the number of voters less the branching's margin.
\
\ x_Ada_Ben: "Ada" → "Ben"
\ x_Ada_Cleo: "Ada" → "Cleo"
\ x_Ada: "Ada" votes directly
\ x_Ben_Ada: "Ben" → "Ada"
\ x_Ben_Cleo: "Ben" → "Cleo"
\ x_Ben: "Ben" votes directly
\ x_Cleo: "Cleo" votes directly

Minimize
 value: 0 x_Ada_Ben + x_Ada_Cleo + 2 x_Ada + x_Ben_Ada + 2 x_Ben_Cleo + 2 x_Ben + x_Cleo

Subject To
 \ cut: some choice leaves {Ada}
 cut_1: x_Ada_Ben + x_Ada_Cleo + x_Ada >= 1
 \ cut: some choice leaves {Ben}
 cut_2: x_Ben_Ada + x_Ben_Cleo + x_Ben >= 1
 \ cut: some choice leaves {Cleo}
 cut_3: x_Cleo >= 1
 \ cut: some choice leaves {Ada, Ben}
 cut_4: x_Ada_Cleo + x_Ada + x_Ben_Cleo + x_Ben >= 1
 \ cut: some choice leaves {Ada, Cleo}
 cut_5: x_Ada_Ben + x_Ada + x_Cleo >= 1
 \ cut: some choice leaves {Ben, Cleo}
 cut_6: x_Ben_Ada + x_Ben + x_Cleo >= 1
 \ cut: some choice leaves {Ada, Ben, Cleo}
 cut_7: x_Ada + x_Ben + x_Cleo >= 1

End
