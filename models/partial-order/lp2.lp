\ LP2, the dual certificate
\ Its optimum is the number of voters less the branching's margin.
\
\ y_1: the weight of the set ["Ada"]
\ y_2: the weight of the set ["Ben"]
\ y_3: the weight of the set ["Cleo"]
\ y_4: the weight of the set ["Dev"]
\ y_5: the weight of the set ["Ada","Ben"]
\ y_6: the weight of the set ["Ada","Cleo"]
\ y_7: the weight of the set ["Ben","Cleo"]
\ y_8: the weight of the set ["Ada","Dev"]
\ y_9: the weight of the set ["Ben","Dev"]
\ y_10: the weight of the set ["Cleo","Dev"]
\ y_11: the weight of the set ["Ada","Ben","Cleo"]
\ y_12: the weight of the set ["Ada","Ben","Dev"]
\ y_13: the weight of the set ["Ada","Cleo","Dev"]
\ y_14: the weight of the set ["Ben","Cleo","Dev"]
\ y_15: the weight of the set ["Ada","Ben","Cleo","Dev"]

Maximize
 value: y_1 + y_2 + y_3 + y_4 + y_5 + y_6 + y_7 + y_8 + y_9 + y_10 + y_11 + y_12 + y_13 + y_14
    + y_15

Subject To
 \ option: the sets that Ada→Cleo #ada-cleo leaves weigh at most its cost
 option_Ada_Cleo_1: y_1 + y_5 + y_8 + y_12 <= 1
 \ option: the sets that Ada→Ben #ada-ben leaves weigh at most its cost
 option_Ada_Ben_2: y_1 + y_6 + y_8 + y_13 <= 2
 \ option: the sets that Ada direct leaves weigh at most its cost
 option_Ada: y_1 + y_5 + y_6 + y_8 + y_11 + y_12 + y_13 + y_15 <= 2
 \ option: the sets that Ben→Ada #ben-ada leaves weigh at most its cost
 option_Ben_Ada_1: y_2 + y_7 + y_9 + y_14 <= 1
 \ option: the sets that Ben→Cleo #ben-cleo leaves weigh at most its cost
 option_Ben_Cleo_2: y_2 + y_5 + y_9 + y_12 <= 1
 \ option: the sets that Ben→Dev #ben-dev leaves weigh at most its cost
 option_Ben_Dev_3: y_2 + y_5 + y_7 + y_11 <= 2
 \ option: the sets that Ben direct leaves weigh at most its cost
 option_Ben: y_2 + y_5 + y_7 + y_9 + y_11 + y_12 + y_14 + y_15 <= 2
 \ option: the sets that Cleo→Ada #cleo-ada leaves weigh at most its cost
 option_Cleo_Ada_1: y_3 + y_7 + y_10 + y_14 <= 0
 \ option: the sets that Cleo direct leaves weigh at most its cost
 option_Cleo: y_3 + y_6 + y_7 + y_10 + y_11 + y_13 + y_14 + y_15 <= 1
 \ option: the sets that Dev direct leaves weigh at most its cost
 option_Dev: y_4 + y_8 + y_9 + y_10 + y_12 + y_13 + y_14 + y_15 <= 1

End
