\ LP3, the popular lotteries
\
\ x_a_b: "a" → "b"
\ x_a_c: "a" → "c"
\ x_a: "a" votes directly
\ x_b_a: "b" → "a"
\ x_b_d: "b" → "d"
\ x_b: "b" votes directly
\ x_c_d: "c" → "d"
\ x_c_a: "c" → "a"
\ x_c: "c" votes directly
\ x_d_c: "d" → "c"
\ x_d_b: "d" → "b"
\ x_d: "d" votes directly

Minimize
 value: x_a_b + 2 x_a_c + 3 x_a + x_b_a + 2 x_b_d + 3 x_b + x_c_d + 2 x_c_a + 3 x_c + x_d_c
    + 2 x_d_b + 3 x_d

Subject To
 \ choice: a takes one option
 choice_a: x_a_b + x_a_c + x_a = 1
 \ choice: b takes one option
 choice_b: x_b_a + x_b_d + x_b = 1
 \ choice: c takes one option
 choice_c: x_c_d + x_c_a + x_c = 1
 \ choice: d takes one option
 choice_d: x_d_c + x_d_b + x_d = 1
 \ subset: no cycle closes within {a, b}
 subset_1: x_a_b + x_b_a <= 1
 \ subset: no cycle closes within {a, c}
 subset_2: x_a_c + x_c_a <= 1
 \ subset: no cycle closes within {b, c}
 subset_3: 0 x_a_b <= 1
 \ subset: no cycle closes within {a, d}
 subset_4: 0 x_a_b <= 1
 \ subset: no cycle closes within {b, d}
 subset_5: x_b_d + x_d_b <= 1
 \ subset: no cycle closes within {c, d}
 subset_6: x_c_d + x_d_c <= 1
 \ subset: no cycle closes within {a, b, c}
 subset_7: x_a_b + x_a_c + x_b_a + x_c_a <= 2
 \ subset: no cycle closes within {a, b, d}
 subset_8: x_a_b + x_b_a + x_b_d + x_d_b <= 2
 \ subset: no cycle closes within {a, c, d}
 subset_9: x_a_c + x_c_d + x_c_a + x_d_c <= 2
 \ subset: no cycle closes within {b, c, d}
 subset_10: x_b_d + x_c_d + x_d_c + x_d_b <= 2
 \ subset: no cycle closes within {a, b, c, d}
 subset_11: x_a_b + x_a_c + x_b_a + x_b_d + x_c_d + x_c_a + x_d_c + x_d_b <= 3
 \ rival: the rival [a direct, b→a, c→a, d→c] does not win
 rival_1: x_a_b + x_a_c - x_b_d - x_b + x_c_d - x_c - x_d_b - x_d >= 0
 \ rival: the rival [a direct, b→d, c→a, d→c] does not win
 rival_2: x_a_b + x_a_c + x_b_a - x_b + x_c_d - x_c - x_d_b - x_d >= 0
 \ rival: the rival [a→b, b direct, c→a, d→c] does not win
 rival_3: - x_a_c - x_a + x_b_a + x_b_d + x_c_d - x_c - x_d_b - x_d >= 0
 \ rival: the rival [a direct, b direct, c→a, d→c] does not win
 rival_4: x_a_b + x_a_c + x_b_a + x_b_d + x_c_d - x_c - x_d_b - x_d >= 0
 \ rival: the rival [a→c, b→a, c direct, d→c] does not win
 rival_5: x_a_b - x_a - x_b_d - x_b + x_c_d + x_c_a - x_d_b - x_d >= 0
 \ rival: the rival [a direct, b→a, c direct, d→c] does not win
 rival_6: x_a_b + x_a_c - x_b_d - x_b + x_c_d + x_c_a - x_d_b - x_d >= 0
 \ rival: the rival [a→b, b→d, c direct, d→c] does not win
 rival_7: - x_a_c - x_a + x_b_a - x_b + x_c_d + x_c_a - x_d_b - x_d >= 0
 \ rival: the rival [a→c, b→d, c direct, d→c] does not win
 rival_8: x_a_b - x_a + x_b_a - x_b + x_c_d + x_c_a - x_d_b - x_d >= 0
 \ rival: the rival [a direct, b→d, c direct, d→c] does not win
 rival_9: x_a_b + x_a_c + x_b_a - x_b + x_c_d + x_c_a - x_d_b - x_d >= 0
 \ rival: the rival [a→b, b direct, c direct, d→c] does not win
 rival_10: - x_a_c - x_a + x_b_a + x_b_d + x_c_d + x_c_a - x_d_b - x_d >= 0
 \ rival: the rival [a→c, b direct, c direct, d→c] does not win
 rival_11: x_a_b - x_a + x_b_a + x_b_d + x_c_d + x_c_a - x_d_b - x_d >= 0
 \ rival: the rival [a direct, b direct, c direct, d→c] does not win
 rival_12: x_a_b + x_a_c + x_b_a + x_b_d + x_c_d + x_c_a - x_d_b - x_d >= 0
 \ rival: the rival [a direct, b→a, c→d, d→b] does not win
 rival_13: x_a_b + x_a_c - x_b_d - x_b - x_c_a - x_c + x_d_c - x_d >= 0
 \ rival: the rival [a→b, b direct, c→d, d→b] does not win
 rival_14: - x_a_c - x_a + x_b_a + x_b_d - x_c_a - x_c + x_d_c - x_d >= 0
 \ rival: the rival [a→c, b direct, c→d, d→b] does not win
 rival_15: x_a_b - x_a + x_b_a + x_b_d - x_c_a - x_c + x_d_c - x_d >= 0
 \ rival: the rival [a direct, b direct, c→d, d→b] does not win
 rival_16: x_a_b + x_a_c + x_b_a + x_b_d - x_c_a - x_c + x_d_c - x_d >= 0
 \ rival: the rival [a direct, b→a, c→a, d→b] does not win
 rival_17: x_a_b + x_a_c - x_b_d - x_b + x_c_d - x_c + x_d_c - x_d >= 0
 \ rival: the rival [a→b, b direct, c→a, d→b] does not win
 rival_18: - x_a_c - x_a + x_b_a + x_b_d + x_c_d - x_c + x_d_c - x_d >= 0
 \ rival: the rival [a direct, b direct, c→a, d→b] does not win
 rival_19: x_a_b + x_a_c + x_b_a + x_b_d + x_c_d - x_c + x_d_c - x_d >= 0
 \ rival: the rival [a→c, b→a, c direct, d→b] does not win
 rival_20: x_a_b - x_a - x_b_d - x_b + x_c_d + x_c_a + x_d_c - x_d >= 0
 \ rival: the rival [a direct, b→a, c direct, d→b] does not win
 rival_21: x_a_b + x_a_c - x_b_d - x_b + x_c_d + x_c_a + x_d_c - x_d >= 0
 \ rival: the rival [a→b, b direct, c direct, d→b] does not win
 rival_22: - x_a_c - x_a + x_b_a + x_b_d + x_c_d + x_c_a + x_d_c - x_d >= 0
 \ rival: the rival [a→c, b direct, c direct, d→b] does not win
 rival_23: x_a_b - x_a + x_b_a + x_b_d + x_c_d + x_c_a + x_d_c - x_d >= 0
 \ rival: the rival [a direct, b direct, c direct, d→b] does not win
 rival_24: x_a_b + x_a_c + x_b_a + x_b_d + x_c_d + x_c_a + x_d_c - x_d >= 0
 \ rival: the rival [a→c, b→a, c→d, d direct] does not win
 rival_25: x_a_b - x_a - x_b_d - x_b - x_c_a - x_c + x_d_c + x_d_b >= 0
 \ rival: the rival [a direct, b→a, c→d, d direct] does not win
 rival_26: x_a_b + x_a_c - x_b_d - x_b - x_c_a - x_c + x_d_c + x_d_b >= 0
 \ rival: the rival [a→b, b→d, c→d, d direct] does not win
 rival_27: - x_a_c - x_a + x_b_a - x_b - x_c_a - x_c + x_d_c + x_d_b >= 0
 \ rival: the rival [a→c, b→d, c→d, d direct] does not win
 rival_28: x_a_b - x_a + x_b_a - x_b - x_c_a - x_c + x_d_c + x_d_b >= 0
 \ rival: the rival [a direct, b→d, c→d, d direct] does not win
 rival_29: x_a_b + x_a_c + x_b_a - x_b - x_c_a - x_c + x_d_c + x_d_b >= 0
 \ rival: the rival [a→b, b direct, c→d, d direct] does not win
 rival_30: - x_a_c - x_a + x_b_a + x_b_d - x_c_a - x_c + x_d_c + x_d_b >= 0
 \ rival: the rival [a→c, b direct, c→d, d direct] does not win
 rival_31: x_a_b - x_a + x_b_a + x_b_d - x_c_a - x_c + x_d_c + x_d_b >= 0
 \ rival: the rival [a direct, b direct, c→d, d direct] does not win
 rival_32: x_a_b + x_a_c + x_b_a + x_b_d - x_c_a - x_c + x_d_c + x_d_b >= 0
 \ rival: the rival [a direct, b→a, c→a, d direct] does not win
 rival_33: x_a_b + x_a_c - x_b_d - x_b + x_c_d - x_c + x_d_c + x_d_b >= 0
 \ rival: the rival [a→b, b→d, c→a, d direct] does not win
 rival_34: - x_a_c - x_a + x_b_a - x_b + x_c_d - x_c + x_d_c + x_d_b >= 0
 \ rival: the rival [a direct, b→d, c→a, d direct] does not win
 rival_35: x_a_b + x_a_c + x_b_a - x_b + x_c_d - x_c + x_d_c + x_d_b >= 0
 \ rival: the rival [a→b, b direct, c→a, d direct] does not win
 rival_36: - x_a_c - x_a + x_b_a + x_b_d + x_c_d - x_c + x_d_c + x_d_b >= 0
 \ rival: the rival [a direct, b direct, c→a, d direct] does not win
 rival_37: x_a_b + x_a_c + x_b_a + x_b_d + x_c_d - x_c + x_d_c + x_d_b >= 0
 \ rival: the rival [a→c, b→a, c direct, d direct] does not win
 rival_38: x_a_b - x_a - x_b_d - x_b + x_c_d + x_c_a + x_d_c + x_d_b >= 0
 \ rival: the rival [a direct, b→a, c direct, d direct] does not win
 rival_39: x_a_b + x_a_c - x_b_d - x_b + x_c_d + x_c_a + x_d_c + x_d_b >= 0
 \ rival: the rival [a→b, b→d, c direct, d direct] does not win
 rival_40: - x_a_c - x_a + x_b_a - x_b + x_c_d + x_c_a + x_d_c + x_d_b >= 0
 \ rival: the rival [a→c, b→d, c direct, d direct] does not win
 rival_41: x_a_b - x_a + x_b_a - x_b + x_c_d + x_c_a + x_d_c + x_d_b >= 0
 \ rival: the rival [a direct, b→d, c direct, d direct] does not win
 rival_42: x_a_b + x_a_c + x_b_a - x_b + x_c_d + x_c_a + x_d_c + x_d_b >= 0
 \ rival: the rival [a→b, b direct, c direct, d direct] does not win
 rival_43: - x_a_c - x_a + x_b_a + x_b_d + x_c_d + x_c_a + x_d_c + x_d_b >= 0
 \ rival: the rival [a→c, b direct, c direct, d direct] does not win
 rival_44: x_a_b - x_a + x_b_a + x_b_d + x_c_d + x_c_a + x_d_c + x_d_b >= 0
 \ rival: the rival [a direct, b direct, c direct, d direct] does not win
 rival_45: x_a_b + x_a_c + x_b_a + x_b_d + x_c_d + x_c_a + x_d_c + x_d_b >= 0

End
