title: Normal forms

defaults:
  points: 10
  task: convert

problems:
  - id: cnf-nested
    title: Chomsky normal form, with a unit rule and an ε-rule
    to: cnf
    given: |
      S -> aSb | T
      T -> cT | ε

  - id: cnf-cycle
    title: Chomsky normal form, with a cycle of unit rules
    to: strict-cnf
    given: |
      S -> ASA | aB
      A -> B | S
      B -> b | ε

  - id: cnf-nullable
    title: Chomsky normal form, with every variable nullable
    to: cnf
    given: |
      P -> PQP | Q | ε
      Q -> 00 | ε

  - id: epsilon-rules
    title: Removing ε-rules
    to: no-epsilon-rules
    given: |
      S -> aDaE
      D -> bD | E
      E -> cE | ε

  - id: greibach
    title: Greibach normal form
    to: gnf
    given: {problem: cnf-nested}

  - id: left-recursion
    title: Removing indirect left recursion
    to: no-left-recursion
    given: |
      S -> Ta | b
      T -> Sc | d

  - id: clean-up
    title: Removing unit rules and useless symbols
    require: [no-unit-rules, no-useless-symbols]
    given: |
      S -> A | aSb | BC
      A -> c | cA
      B -> bB
      C -> a
