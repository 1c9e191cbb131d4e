\ The extended formulation of the popular branching polytope
\
\ x_a_b: "a" → "b"
\ x_a_c: "a" → "c"
\ x_b_a: "b" → "a"
\ x_b_d: "b" → "d"
\ x_c_d: "c" → "d"
\ x_c_a: "c" → "a"
\ x_d_c: "d" → "c"
\ x_d_b: "d" → "b"
\ f_a_a_b: the share of "a"'s vote that goes by "a" → "b"
\ f_a_a_c: the share of "a"'s vote that goes by "a" → "c"
\ f_a_b_a: the share of "a"'s vote that goes by "b" → "a"
\ f_a_b_d: the share of "a"'s vote that goes by "b" → "d"
\ f_a_c_d: the share of "a"'s vote that goes by "c" → "d"
\ f_a_c_a: the share of "a"'s vote that goes by "c" → "a"
\ f_a_d_c: the share of "a"'s vote that goes by "d" → "c"
\ f_a_d_b: the share of "a"'s vote that goes by "d" → "b"
\ f_b_a_b: the share of "b"'s vote that goes by "a" → "b"
\ f_b_a_c: the share of "b"'s vote that goes by "a" → "c"
\ f_b_b_a: the share of "b"'s vote that goes by "b" → "a"
\ f_b_b_d: the share of "b"'s vote that goes by "b" → "d"
\ f_b_c_d: the share of "b"'s vote that goes by "c" → "d"
\ f_b_c_a: the share of "b"'s vote that goes by "c" → "a"
\ f_b_d_c: the share of "b"'s vote that goes by "d" → "c"
\ f_b_d_b: the share of "b"'s vote that goes by "d" → "b"
\ f_c_a_b: the share of "c"'s vote that goes by "a" → "b"
\ f_c_a_c: the share of "c"'s vote that goes by "a" → "c"
\ f_c_b_a: the share of "c"'s vote that goes by "b" → "a"
\ f_c_b_d: the share of "c"'s vote that goes by "b" → "d"
\ f_c_c_d: the share of "c"'s vote that goes by "c" → "d"
\ f_c_c_a: the share of "c"'s vote that goes by "c" → "a"
\ f_c_d_c: the share of "c"'s vote that goes by "d" → "c"
\ f_c_d_b: the share of "c"'s vote that goes by "d" → "b"
\ f_d_a_b: the share of "d"'s vote that goes by "a" → "b"
\ f_d_a_c: the share of "d"'s vote that goes by "a" → "c"
\ f_d_b_a: the share of "d"'s vote that goes by "b" → "a"
\ f_d_b_d: the share of "d"'s vote that goes by "b" → "d"
\ f_d_c_d: the share of "d"'s vote that goes by "c" → "d"
\ f_d_c_a: the share of "d"'s vote that goes by "c" → "a"
\ f_d_d_c: the share of "d"'s vote that goes by "d" → "c"
\ f_d_d_b: the share of "d"'s vote that goes by "d" → "b"

Minimize
 value: x_a_b + 2 x_a_c + x_b_a + 2 x_b_d + x_c_d + 2 x_c_a + x_d_c + 2 x_d_b + 0 f_a_a_b
    + 0 f_a_a_c + 0 f_a_b_a + 0 f_a_b_d + 0 f_a_c_d + 0 f_a_c_a + 0 f_a_d_c + 0 f_a_d_b + 0 f_b_a_b
    + 0 f_b_a_c + 0 f_b_b_a + 0 f_b_b_d + 0 f_b_c_d + 0 f_b_c_a + 0 f_b_d_c + 0 f_b_d_b + 0 f_c_a_b
    + 0 f_c_a_c + 0 f_c_b_a + 0 f_c_b_d + 0 f_c_c_d + 0 f_c_c_a + 0 f_c_d_c + 0 f_c_d_b + 0 f_d_a_b
    + 0 f_d_a_c + 0 f_d_b_a + 0 f_d_b_d + 0 f_d_c_d + 0 f_d_c_a + 0 f_d_d_c + 0 f_d_d_b

Subject To
 \ capacity: a's vote uses a→b only as far as it is chosen
 capacity_a_a_b: f_a_a_b - x_a_b <= 0
 \ capacity: a's vote uses a→c only as far as it is chosen
 capacity_a_a_c: f_a_a_c - x_a_c <= 0
 \ capacity: a's vote uses b→a only as far as it is chosen
 capacity_a_b_a: f_a_b_a - x_b_a <= 0
 \ capacity: a's vote uses b→d only as far as it is chosen
 capacity_a_b_d: f_a_b_d - x_b_d <= 0
 \ capacity: a's vote uses c→d only as far as it is chosen
 capacity_a_c_d: f_a_c_d - x_c_d <= 0
 \ capacity: a's vote uses c→a only as far as it is chosen
 capacity_a_c_a: f_a_c_a - x_c_a <= 0
 \ capacity: a's vote uses d→c only as far as it is chosen
 capacity_a_d_c: f_a_d_c - x_d_c <= 0
 \ capacity: a's vote uses d→b only as far as it is chosen
 capacity_a_d_b: f_a_d_b - x_d_b <= 0
 \ arrival: a's vote is cast
 arrival_a: 0 x_a_b = 1
 \ conservation: b passes on what arrives of a's vote
 conservation_a_b: f_a_b_a + f_a_b_d - f_a_a_b - f_a_d_b = 0
 \ conservation: c passes on what arrives of a's vote
 conservation_a_c: f_a_c_d + f_a_c_a - f_a_a_c - f_a_d_c = 0
 \ conservation: d passes on what arrives of a's vote
 conservation_a_d: f_a_d_c + f_a_d_b - f_a_b_d - f_a_c_d = 0
 \ capacity: b's vote uses a→b only as far as it is chosen
 capacity_b_a_b: f_b_a_b - x_a_b <= 0
 \ capacity: b's vote uses a→c only as far as it is chosen
 capacity_b_a_c: f_b_a_c - x_a_c <= 0
 \ capacity: b's vote uses b→a only as far as it is chosen
 capacity_b_b_a: f_b_b_a - x_b_a <= 0
 \ capacity: b's vote uses b→d only as far as it is chosen
 capacity_b_b_d: f_b_b_d - x_b_d <= 0
 \ capacity: b's vote uses c→d only as far as it is chosen
 capacity_b_c_d: f_b_c_d - x_c_d <= 0
 \ capacity: b's vote uses c→a only as far as it is chosen
 capacity_b_c_a: f_b_c_a - x_c_a <= 0
 \ capacity: b's vote uses d→c only as far as it is chosen
 capacity_b_d_c: f_b_d_c - x_d_c <= 0
 \ capacity: b's vote uses d→b only as far as it is chosen
 capacity_b_d_b: f_b_d_b - x_d_b <= 0
 \ arrival: b's vote is cast
 arrival_b: 0 x_a_b = 1
 \ conservation: a passes on what arrives of b's vote
 conservation_b_a: f_b_a_b + f_b_a_c - f_b_b_a - f_b_c_a = 0
 \ conservation: c passes on what arrives of b's vote
 conservation_b_c: f_b_c_d + f_b_c_a - f_b_a_c - f_b_d_c = 0
 \ conservation: d passes on what arrives of b's vote
 conservation_b_d: f_b_d_c + f_b_d_b - f_b_b_d - f_b_c_d = 0
 \ capacity: c's vote uses a→b only as far as it is chosen
 capacity_c_a_b: f_c_a_b - x_a_b <= 0
 \ capacity: c's vote uses a→c only as far as it is chosen
 capacity_c_a_c: f_c_a_c - x_a_c <= 0
 \ capacity: c's vote uses b→a only as far as it is chosen
 capacity_c_b_a: f_c_b_a - x_b_a <= 0
 \ capacity: c's vote uses b→d only as far as it is chosen
 capacity_c_b_d: f_c_b_d - x_b_d <= 0
 \ capacity: c's vote uses c→d only as far as it is chosen
 capacity_c_c_d: f_c_c_d - x_c_d <= 0
 \ capacity: c's vote uses c→a only as far as it is chosen
 capacity_c_c_a: f_c_c_a - x_c_a <= 0
 \ capacity: c's vote uses d→c only as far as it is chosen
 capacity_c_d_c: f_c_d_c - x_d_c <= 0
 \ capacity: c's vote uses d→b only as far as it is chosen
 capacity_c_d_b: f_c_d_b - x_d_b <= 0
 \ arrival: c's vote is cast
 arrival_c: 0 x_a_b = 1
 \ conservation: a passes on what arrives of c's vote
 conservation_c_a: f_c_a_b + f_c_a_c - f_c_b_a - f_c_c_a = 0
 \ conservation: b passes on what arrives of c's vote
 conservation_c_b: f_c_b_a + f_c_b_d - f_c_a_b - f_c_d_b = 0
 \ conservation: d passes on what arrives of c's vote
 conservation_c_d: f_c_d_c + f_c_d_b - f_c_b_d - f_c_c_d = 0
 \ capacity: d's vote uses a→b only as far as it is chosen
 capacity_d_a_b: f_d_a_b - x_a_b <= 0
 \ capacity: d's vote uses a→c only as far as it is chosen
 capacity_d_a_c: f_d_a_c - x_a_c <= 0
 \ capacity: d's vote uses b→a only as far as it is chosen
 capacity_d_b_a: f_d_b_a - x_b_a <= 0
 \ capacity: d's vote uses b→d only as far as it is chosen
 capacity_d_b_d: f_d_b_d - x_b_d <= 0
 \ capacity: d's vote uses c→d only as far as it is chosen
 capacity_d_c_d: f_d_c_d - x_c_d <= 0
 \ capacity: d's vote uses c→a only as far as it is chosen
 capacity_d_c_a: f_d_c_a - x_c_a <= 0
 \ capacity: d's vote uses d→c only as far as it is chosen
 capacity_d_d_c: f_d_d_c - x_d_c <= 0
 \ capacity: d's vote uses d→b only as far as it is chosen
 capacity_d_d_b: f_d_d_b - x_d_b <= 0
 \ arrival: d's vote is cast
 arrival_d: 0 x_a_b = 1
 \ conservation: a passes on what arrives of d's vote
 conservation_d_a: f_d_a_b + f_d_a_c - f_d_b_a - f_d_c_a = 0
 \ conservation: b passes on what arrives of d's vote
 conservation_d_b: f_d_b_a + f_d_b_d - f_d_a_b - f_d_d_b = 0
 \ conservation: c passes on what arrives of d's vote
 conservation_d_c: f_d_c_d + f_d_c_a - f_d_a_c - f_d_d_c = 0
 \ total: there are as many choices as voters
 total: x_a_b + x_a_c + x_b_a + x_b_d + x_c_d + x_c_a + x_d_c + x_d_b = 4
 \ safe-set: the safe set {a, b} is left exactly once
 safe_1: x_a_b + x_b_a = 1
 \ safe-set: the safe set {c, d} is left exactly once
 safe_2: x_c_d + x_d_c = 1

End
