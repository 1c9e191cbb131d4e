\ The arborescence polytope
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

End
