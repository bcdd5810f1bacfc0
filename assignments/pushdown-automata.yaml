title: Building pushdown automata

# Each problem follows another book. For your course, set one `convention` under `defaults`.
defaults:
  points: 10
  answer: pda

problems:
  - id: zeros-ones
    title: As many 1 as 0, in order
    prompt: "Give a PDA for { 0ⁿ1ⁿ : n ≥ 0 }. The stack starts empty."
    alphabet: [0, 1]
    pda: {convention: sipser}
    reference: S -> 0S1 | ε
    examples: {accept: [ε, 0011], reject: [001, 0101]}

  - id: mirror
    title: A word and its mirror image
    prompt: "Give a PDA for { wwᴿ : w is not empty }. The stack starts with Z0."
    alphabet: [a, b]
    pda: {convention: hopcroft}
    reference: S -> aSa | bSb | aa | bb
    examples: {accept: [aa, abba], reject: [ε, aba, abab]}

  - id: brackets
    title: Balanced brackets, by empty stack
    prompt: Give a PDA for the words in which the brackets pair up and nest. The stack starts with ⊥.
    alphabet: ["[", "]"]
    pda: {convention: kozen, accept_by: empty-stack}
    require: [one-state]
    reference: S -> [S]S | ε
    solutions:
      - |
        start: q
        accept: empty stack
        q, [, ⊥ -> q, X⊥
        q, [, X -> q, XX
        q, ], X -> q, ε
        q, ε, ⊥ -> q, ε
    examples: {accept: [ε, "[[]][]"], reject: ["][", "[[]"]}

  - id: middle
    title: b in the middle
    prompt: Give a PDA for the words of odd length whose middle symbol is b. The stack starts with $.
    alphabet: [a, b]
    pda: {convention: maheshwari-smid}
    reference: |
      S -> XSX | b
      X -> a | b
    examples: {accept: [b, abb, aabba], reject: [ε, bab, abba]}

  - id: marked-mirror
    title: A deterministic PDA
    prompt: "Give a deterministic PDA for { wcwᴿ : w is a word over {a, b} }. The stack starts with Z."
    alphabet: [a, b, c]
    pda: {convention: jflap}
    require: [deterministic]
    reference: |
      start: q0
      accept: q2
      q0, a, ε -> q0, A
      q0, b, ε -> q0, B
      q0, c, ε -> q1, ε
      q1, a, A -> q1, ε
      q1, b, B -> q1, ε
      q1, ε, Z -> q2, Z
    examples: {accept: [c, abcba], reject: [ε, abcab]}
