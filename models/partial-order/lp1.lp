\ LP1, the strongest rival
\ Its optimum is the number of voters less the branching's margin.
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
 value: x_Ada_Cleo_1 + 2 x_Ada_Ben_2 + 2 x_Ada + x_Ben_Ada_1 + x_Ben_Cleo_2 + 2 x_Ben_Dev_3
    + 2 x_Ben + 0 x_Cleo_Ada_1 + x_Cleo + x_Dev

Subject To
 \ cut: some choice leaves {Ada}
 cut_1: x_Ada_Cleo_1 + x_Ada_Ben_2 + x_Ada >= 1
 \ cut: some choice leaves {Ben}
 cut_2: x_Ben_Ada_1 + x_Ben_Cleo_2 + x_Ben_Dev_3 + x_Ben >= 1
 \ cut: some choice leaves {Cleo}
 cut_3: x_Cleo_Ada_1 + x_Cleo >= 1
 \ cut: some choice leaves {Dev}
 cut_4: x_Dev >= 1
 \ cut: some choice leaves {Ada, Ben}
 cut_5: x_Ada_Cleo_1 + x_Ada + x_Ben_Cleo_2 + x_Ben_Dev_3 + x_Ben >= 1
 \ cut: some choice leaves {Ada, Cleo}
 cut_6: x_Ada_Ben_2 + x_Ada + x_Cleo >= 1
 \ cut: some choice leaves {Ben, Cleo}
 cut_7: x_Ben_Ada_1 + x_Ben_Dev_3 + x_Ben + x_Cleo_Ada_1 + x_Cleo >= 1
 \ cut: some choice leaves {Ada, Dev}
 cut_8: x_Ada_Cleo_1 + x_Ada_Ben_2 + x_Ada + x_Dev >= 1
 \ cut: some choice leaves {Ben, Dev}
 cut_9: x_Ben_Ada_1 + x_Ben_Cleo_2 + x_Ben + x_Dev >= 1
 \ cut: some choice leaves {Cleo, Dev}
 cut_10: x_Cleo_Ada_1 + x_Cleo + x_Dev >= 1
 \ cut: some choice leaves {Ada, Ben, Cleo}
 cut_11: x_Ada + x_Ben_Dev_3 + x_Ben + x_Cleo >= 1
 \ cut: some choice leaves {Ada, Ben, Dev}
 cut_12: x_Ada_Cleo_1 + x_Ada + x_Ben_Cleo_2 + x_Ben + x_Dev >= 1
 \ cut: some choice leaves {Ada, Cleo, Dev}
 cut_13: x_Ada_Ben_2 + x_Ada + x_Cleo + x_Dev >= 1
 \ cut: some choice leaves {Ben, Cleo, Dev}
 cut_14: x_Ben_Ada_1 + x_Ben + x_Cleo_Ada_1 + x_Cleo + x_Dev >= 1
 \ cut: some choice leaves {Ada, Ben, Cleo, Dev}
 cut_15: x_Ada + x_Ben + x_Cleo + x_Dev >= 1

End
