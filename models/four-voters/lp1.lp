\ LP1, the strongest rival
\ Its optimum is the number of voters less the branching's margin.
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
 value: 0 x_a_b + 0 x_a_c + x_a + x_b_a + 2 x_b_d + 2 x_b + 0 x_c_d + x_c_a + 2 x_c + x_d_c
    + 2 x_d_b + 2 x_d

Subject To
 \ cut: some choice leaves {a}
 cut_1: x_a_b + x_a_c + x_a >= 1
 \ cut: some choice leaves {b}
 cut_2: x_b_a + x_b_d + x_b >= 1
 \ cut: some choice leaves {c}
 cut_3: x_c_d + x_c_a + x_c >= 1
 \ cut: some choice leaves {d}
 cut_4: x_d_c + x_d_b + x_d >= 1
 \ cut: some choice leaves {a, b}
 cut_5: x_a_c + x_a + x_b_d + x_b >= 1
 \ cut: some choice leaves {a, c}
 cut_6: x_a_b + x_a + x_c_d + x_c >= 1
 \ cut: some choice leaves {b, c}
 cut_7: x_b_a + x_b_d + x_b + x_c_d + x_c_a + x_c >= 1
 \ cut: some choice leaves {a, d}
 cut_8: x_a_b + x_a_c + x_a + x_d_c + x_d_b + x_d >= 1
 \ cut: some choice leaves {b, d}
 cut_9: x_b_a + x_b + x_d_c + x_d >= 1
 \ cut: some choice leaves {c, d}
 cut_10: x_c_a + x_c + x_d_b + x_d >= 1
 \ cut: some choice leaves {a, b, c}
 cut_11: x_a + x_b_d + x_b + x_c_d + x_c >= 1
 \ cut: some choice leaves {a, b, d}
 cut_12: x_a_c + x_a + x_b + x_d_c + x_d >= 1
 \ cut: some choice leaves {a, c, d}
 cut_13: x_a_b + x_a + x_c + x_d_b + x_d >= 1
 \ cut: some choice leaves {b, c, d}
 cut_14: x_b_a + x_b + x_c_a + x_c + x_d >= 1
 \ cut: some choice leaves {a, b, c, d}
 cut_15: x_a + x_b + x_c + x_d >= 1

End
