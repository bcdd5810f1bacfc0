"""Prints the greatest length to which pyformlang compares two grammars in one second.

Usage: peer.py REFERENCE ANSWER, each as `S -> aSb | ε; T -> c`, with capitals for variables.
"""

from __future__ import annotations

import sys
import time

from pyformlang.cfg import CFG, Production, Terminal, Variable

SECONDS = 1.0


def read(text: str) -> CFG:
    lines = [line.split(" -> ") for line in text.split("; ")]
    productions = {
        Production(Variable(left), [Variable(c) if c.isupper() else Terminal(c) for c in right if c != "ε"])
        for left, rights in lines
        for right in rights.split(" | ")
    }
    return CFG(start_symbol=Variable(lines[0][0]), productions=productions)


def is_in_time(texts: list[str], length: int) -> bool:
    began = time.process_time()
    languages = []
    for text in texts:
        words = set()
        for word in read(text).get_words(length):
            words.add(tuple(word))
            if time.process_time() - began > SECONDS:
                return False
        languages.append(words)
    if languages[0] != languages[1]:
        sys.exit("pyformlang finds a difference")
    return time.process_time() - began <= SECONDS


def greatest_length(texts: list[str]) -> int:
    reached, too_far = 0, 1
    while is_in_time(texts, too_far):
        reached, too_far = too_far, too_far + 1 + too_far // 4
    while too_far - reached > 1:
        middle = (reached + too_far) // 2
        reached, too_far = (middle, too_far) if is_in_time(texts, middle) else (reached, middle)
    return reached


if __name__ == "__main__":
    print(greatest_length(sys.argv[1:]))
