\ LP2, the dual certificate
\ Its optimum is the number of voters less the branching's margin.
\
\ y_1: the weight of the set ["Ada"]
\ y_2: the weight of the set ["Ben"]
\ y_3: the weight of the set ["Cleo"]
\ y_4: the weight of the set ["Ada","Ben"]
\ y_5: the weight of the set ["Ada","Cleo"]
\ y_6: the weight of the set ["Ben","Cleo"]
\ y_7: the weight of the set ["Ada","Ben","Cleo"]

Maximize
 value: y_1 + y_2 + y_3 + y_4 + y_5 + y_6 + y_7

Subject To
 \ option: the sets that Ada→Ben leaves weigh at most its cost
 option_Ada_Ben: y_1 + y_5 <= 0
 \ option: the sets that Ada→Cleo leaves weigh at most its cost
 option_Ada_Cleo: y_1 + y_4 <= 1
 \ option: the sets that Ada direct leaves weigh at most its cost
 option_Ada: y_1 + y_4 + y_5 + y_7 <= 2
 \ option: the sets that Ben→Ada leaves weigh at most its cost
 option_Ben_Ada: y_2 + y_6 <= 1
 \ option: the sets that Ben→Cleo leaves weigh at most its cost
 option_Ben_Cleo: y_2 + y_4 <= 2
 \ option: the sets that Ben direct leaves weigh at most its cost
 option_Ben: y_2 + y_4 + y_6 + y_7 <= 2
 \ option: the sets that Cleo direct leaves weigh at most its cost
 option_Cleo: y_3 + y_5 + y_6 + y_7 <= 1

End
