\ LP2, the dual certificate
\ Its optimum is the number of voters less the branching's margin.
\
\ y_1: the weight of the set ["a"]
\ y_2: the weight of the set ["b"]
\ y_3: the weight of the set ["c"]
\ y_4: the weight of the set ["d"]
\ y_5: the weight of the set ["a","b"]
\ y_6: the weight of the set ["a","c"]
\ y_7: the weight of the set ["b","c"]
\ y_8: the weight of the set ["a","d"]
\ y_9: the weight of the set ["b","d"]
\ y_10: the weight of the set ["c","d"]
\ y_11: the weight of the set ["a","b","c"]
\ y_12: the weight of the set ["a","b","d"]
\ y_13: the weight of the set ["a","c","d"]
\ y_14: the weight of the set ["b","c","d"]
\ y_15: the weight of the set ["a","b","c","d"]

Maximize
 value: y_1 + y_2 + y_3 + y_4 + y_5 + y_6 + y_7 + y_8 + y_9 + y_10 + y_11 + y_12 + y_13 + y_14
    + y_15

Subject To
 \ option: the sets that a→b leaves weigh at most its cost
 option_a_b: y_1 + y_6 + y_8 + y_13 <= 0
 \ option: the sets that a→c leaves weigh at most its cost
 option_a_c: y_1 + y_5 + y_8 + y_12 <= 0
 \ option: the sets that a direct leaves weigh at most its cost
 option_a: y_1 + y_5 + y_6 + y_8 + y_11 + y_12 + y_13 + y_15 <= 1
 \ option: the sets that b→a leaves weigh at most its cost
 option_b_a: y_2 + y_7 + y_9 + y_14 <= 1
 \ option: the sets that b→d leaves weigh at most its cost
 option_b_d: y_2 + y_5 + y_7 + y_11 <= 2
 \ option: the sets that b direct leaves weigh at most its cost
 option_b: y_2 + y_5 + y_7 + y_9 + y_11 + y_12 + y_14 + y_15 <= 2
 \ option: the sets that c→d leaves weigh at most its cost
 option_c_d: y_3 + y_6 + y_7 + y_11 <= 0
 \ option: the sets that c→a leaves weigh at most its cost
 option_c_a: y_3 + y_7 + y_10 + y_14 <= 1
 \ option: the sets that c direct leaves weigh at most its cost
 option_c: y_3 + y_6 + y_7 + y_10 + y_11 + y_13 + y_14 + y_15 <= 2
 \ option: the sets that d→c leaves weigh at most its cost
 option_d_c: y_4 + y_8 + y_9 + y_12 <= 1
 \ option: the sets that d→b leaves weigh at most its cost
 option_d_b: y_4 + y_8 + y_10 + y_13 <= 2
 \ option: the sets that d direct leaves weigh at most its cost
 option_d: y_4 + y_8 + y_9 + y_10 + y_12 + y_13 + y_14 + y_15 <= 2

End
