# yaml-language-server: $schema=assignment.schema.json
#
# This file holds the solutions. Give students the output of `cfgrade pack` instead.
# Only `problems`, `id` and `reference` are needed. `cfgrade validate` checks your changes.

title: Homework 1

# Any key of a problem, for every problem that does not set it.
defaults:
  points: 10
  alphabet: [a, b]

problems:
  # A student answers this problem in submissions/<student>/p1.txt, or in p1.jff from JFLAP.
  - id: p1
    prompt: "Give a grammar for { aⁿbⁿ : n ≥ 0 }."
    # cfg, pda or any.
    answer: cfg
    # Any grammar or PDA for the language. For one in a file, write {file: solutions/p1.jff}.
    reference: |
      S -> aSb | ε
    # Shown to students, and checked against the reference.
    examples:
      accept: [ε, ab, aabb]
      reject: [aab, ba]
    # The most that a wrong answer can earn, by how nearly it agrees with the reference.
    partial_credit: 50%
    # Wrong languages that you expect, each with its own comment and points.
    mistakes:
      - language: |
          S -> aSb | ab
        comment: What is the word for n = 0?
        points: 8

  - id: p2
    prompt: Give a PDA for the palindromes of even length.
    answer: pda
    # What your course lets a PDA leave unsaid: sipser, hopcroft, kozen, jflap or maheshwari-smid.
    pda: {convention: sipser}
    # The reference need not be of the kind that is asked for.
    reference: |
      S -> aSa | bSb | ε

  # Other tasks are about a grammar or PDA that students are given:
  # convert, derivation, ambiguity, run, words and pumping.
  - id: p3
    task: convert
    to: cnf
    prompt: Convert this grammar into Chomsky normal form.
    given: |
      S -> aSb | ab
