title: Writing context-free grammars

defaults:
  points: 10
  alphabet: [a, b]
  answer: cfg

problems:
  - id: regular
    title: A regular language
    prompt: Give a right-linear grammar for the words that contain aba.
    require: [right-linear]
    reference: {regex: "(a|b)*aba(a|b)*"}
    solutions:
      - |
        S -> aS | bS | abaT
        T -> aT | bT | ε
    examples: {accept: [aba, bbabab], reject: [ε, abba]}

  - id: one-to-one
    title: One b for each a
    prompt: "Give a grammar for { aⁿbⁿ : n ≥ 0 }."
    reference: S -> aSb | ε
    examples: {accept: [ε, aabb], reject: [aab, abab]}

  - id: one-to-two
    title: Two b for each a
    prompt: "Give a grammar for { aⁿb²ⁿ : n ≥ 0 }."
    reference: S -> aSbb | ε
    examples: {accept: [ε, aabbbb], reject: [ab, aab]}
    mistakes:
      - language: S -> aaSb | ε
        comment: This doubles the wrong letter.

  - id: one-to-three
    title: Three b for each a
    prompt: "Give a grammar for { aⁿb³ⁿ : n ≥ 0 }."
    reference: S -> aSbbb | ε
    examples: {accept: [ε, abbb], reject: [abb, abbbabbb]}

  - id: offsets
    title: Exponents with offsets
    prompt: "Give a grammar for { a⁴ⁿ⁺⁵b³ⁿ⁺² : n ≥ 0 }."
    reference: S -> aaaaSbbb | aaaaabb
    examples: {accept: [aaaaabb, aaaaaaaaabbbbb], reject: [ε, aaaabbb]}

  - id: sandwich
    title: As many a on each side
    prompt: "Give a grammar for { aⁿbᵐaⁿ : m, n ≥ 0 }."
    reference: |
      S -> aSa | B
      B -> bB | ε
    examples: {accept: [ε, aa, abbba], reject: [a, aaba]}

  - id: even-palindromes
    title: Palindromes of even length
    prompt: Give a grammar for the words of even length that read the same in both directions.
    reference: S -> aSa | bSb | ε
    examples: {accept: [ε, abba], reject: [aba, abab]}

  - id: odd-palindromes
    title: Palindromes of odd length
    prompt: Give a grammar for the words of odd length that read the same in both directions.
    reference: S -> aSa | bSb | a | b
    examples: {accept: [b, aabaa], reject: [ε, abb]}

  - id: all-palindromes
    title: All palindromes
    prompt: Give a grammar for the words that read the same in both directions.
    reference:
      union: [{problem: even-palindromes}, {problem: odd-palindromes}]
    solutions:
      - S -> aSa | bSb | a | b | ε
    examples: {accept: [ε, aba, abba], reject: [ab, aabb]}
    mistakes:
      - language: {problem: even-palindromes}
        comment: These are the palindromes of even length. What stands in the middle of the others?
        points: 50%

  - id: equal-counts
    title: As many a as b, in any order
    prompt: Give a grammar for the words that have as many a as b.
    reference: S -> aSbS | bSaS | ε
    examples: {accept: [ε, abba, bbaaab], reject: [a, abb]}

  - id: not-all-equal
    title: Not all three equal
    prompt: "Give a grammar for { aⁱbʲcᵏ : i ≠ j or j ≠ k }."
    alphabet: [a, b, c]
    reference: |
      S -> XC | AY
      X -> aXb | aA | bB
      Y -> bYc | bB | cC
      A -> aA | ε
      B -> bB | ε
      C -> cC | ε
    examples: {accept: [a, abcc, aabc], reject: [ε, abc, ba]}

  - id: either-pair
    title: One pair or the other
    prompt: "Give a grammar for { 0ᵐ1ⁿ2ᵏ : m = n or n = k }."
    alphabet: [0, 1, 2]
    reference:
      union:
        - concat: [S -> 0S1 | ε, {regex: 2*}]
        - concat: [{regex: 0*}, S -> 1S2 | ε]
    examples: {accept: [ε, 00112, 0012], reject: [1, 0112]}

  - id: unequal-halves
    title: Two different halves
    prompt: "Give a grammar for { xy : |x| = |y| and x ≠ y }."
    reference: |
      S -> AB | BA
      A -> XAX | a
      B -> XBX | b
      X -> a | b
    examples: {accept: [ab, abba], reject: [ε, abab, aab]}

  - id: not-a-square
    title: No word twice
    prompt: Give a grammar for the words that do not have the form ww.
    reference:
      union: [{problem: unequal-halves}, {regex: ".(..)*"}]
    examples: {accept: [a, ab, abba], reject: [ε, aa, abab]}

  - id: arithmetic
    title: Unambiguous arithmetic
    prompt: Give an unambiguous grammar for the expressions made of the operand x, the operators + and *, and brackets.
    alphabet: [x, +, "*", (, )]
    require: [unambiguous]
    wrong_form_credit: 40%
    reference: |
      E -> E+T | T
      T -> T*F | F
      F -> (E) | x
    examples: {accept: [x, x+x*x, (x+x)*x], reject: [ε, x+, ()]}

  - id: statements
    title: A small programming language
    prompt: >
      A statement is "skip", or "while cond do" and a statement, or a block. A block is "begin", one or more
      statements with ";" between them, and "end". Give a grammar for the statements.
    alphabet: [skip, while, cond, do, begin, end, ;]
    reference: |
      Statement -> skip | while cond do Statement | begin List end
      List -> Statement | Statement ; List
    examples:
      accept: [skip, while cond do begin skip ; skip end]
      reject: [begin end, skip ; skip]
