s01: &a
  p1: 50%
  p2a: {points: 7.5, comment: "Good"}
