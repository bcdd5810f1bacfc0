title: Working with a given grammar or PDA

defaults:
  points: 5

problems:
  - id: derivation
    title: A leftmost derivation
    task: derivation
    given: |
      E -> E+T | T
      T -> T*F | F
      F -> (E) | x
    word: x+x*x
    order: leftmost

  - id: ambiguity
    title: Showing that a grammar is ambiguous
    task: ambiguity
    given: S -> aS | aSbS | ε

  - id: run
    title: An accepting run
    task: run
    given: |
      start: p
      stack: Z
      accept: r
      p, a, ε -> p, A
      p, ε, ε -> q, ε
      q, b, A -> q, ε
      q, ε, Z -> r, Z
    word: aabb

  - id: in-and-out
    title: Words inside and outside
    task: words
    given: |
      S -> aSb | bT
      T -> aT | ε
    inside: 3
    outside: 2

  - id: first-words
    title: The first words
    task: words
    alphabet: [a, b]
    given: S -> aSbS | ε
    first: 5

  - id: pumping
    title: A split that pumps
    task: pumping
    given: S -> aSbb | c
    word: aacbbbb
    length: 4

  - id: to-pda
    title: From a grammar to a PDA
    task: convert
    to: pda
    given: S -> aSb | bSa | c

  - id: to-grammar
    title: From a PDA to a grammar
    task: convert
    to: cfg
    given: {problem: run}

  - id: to-empty-stack
    title: From final state to empty stack
    task: convert
    to: empty-stack
    given: {problem: run}
