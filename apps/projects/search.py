"""Every list is searched in the same way, and an import compares addresses and job numbers by the same rules.

A row's `words` hold each of its words with the other ways of writing it, so that a half-typed word finds any of them.
A change to these rules needs a migration that builds the stored words and keys again.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from django.db.models import Q

from apps.accounts.states import INDIAN_STATES, STATES
from apps.projects.spellings import DIRECTIONS, SPELLINGS, UNIT_WORDS, USUAL

MAX_SEARCH_LENGTH = 300
MIN_INSIDE_A_WORD = 4
"""Anything shorter must begin a word, so that 412 does not find 1412."""
ZIP_MARK = "@"
"""No typed word holds this, so a ZIP+4 can ask for its first five digits as a ZIP code and as nothing else."""
_UNSEEN = re.compile("[\u0300-\u036f\u093c\u00ad\u200b-\u200f'\u2018\u2019\u02bb\u02bc`]")
_PLAIN = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "&": " and ", "#": " apt "})


def search_text(*texts: str) -> str:
    """Return the text for a row's `words`, the one short column by which it is searched."""
    groups = [group for text in dict.fromkeys(texts) for group in _groups(text)]
    words = [word for group in groups for word in group]
    joined = ["".join(group) for group in groups]
    others = [*joined, *(word.lstrip("0") for word in words)]
    others += [spelling for word in (*words, *joined) for spelling in SPELLINGS.get(word, ())]
    return f" {' '.join([*words, *sorted(set(others) - {'', *words})])} "


def address_text(street: str, city: str, state: str, postal_code: str) -> str:
    """Return an address's part of `words`, with its state by code and by name, and its postal code however spaced."""
    digits = re.sub(r"\D", "", postal_code)
    if state in INDIAN_STATES:
        return search_text(street, city, INDIAN_STATES[state], state[3:], "India", f"{digits[:3]}-{digits[3:]}")
    mark = f"{ZIP_MARK}{digits[:5]} " if digits else ""
    return search_text(street, city, STATES.get(state, ""), state, f"{digits[:5]}-{digits[5:]}") + mark


def printed_address_text(printed: str) -> str:
    """Return `address_text` for an address as a cover prints it."""
    codes = {name: code for code, name in INDIAN_STATES.items()}
    if parts := re.fullmatch(r"(.*), ([^,\d]+?)(?: ([\d -]+))?", printed.removesuffix(", India")):
        return address_text(parts[1], "", codes.get(parts[2], parts[2]), parts[3] or "")
    return search_text(printed)


def labeled(label: str, value: str) -> str:
    """Return a number as the pages print it, such as "Job 1042", or "" if there is none."""
    return value and f"{label} {value}"


def search_filter(typed: str, column: str = "words") -> Q:
    """Return a filter for the rows that hold every word that was typed, in any order."""
    text = re.sub(r"(?i)(?<=\w)[, ]+(usa|u\.s\.a\.?|united states)\s*$", "", typed[:MAX_SEARCH_LENGTH])
    text = re.sub(r"(?i)(?<=\w\w)['\u2019]s\b", "", text)  # "Miller's" finds Miller, and "Miller's Way" too.
    groups = _groups(re.sub(r"\b(\d{5}) (\d{4})\s*$", r"\1-\2", text))
    if text.strip() and not groups:
        return Q(pk=None)
    return Q(*_conditions(groups, f"{column}__contains"))


def key_of(text: str) -> str:
    """Return a key that is the same whatever the letter case, accents and punctuation. Numbers are kept apart."""
    return _run_together([word for group in _groups(text) for word in group])


def address_words(text: str) -> list[str]:
    """Return the words of a street or a city, each in its usual spelling, and with no "Apt" or "No."."""
    groups = (["".join(group)] if "".join(group) in USUAL else group for group in _groups(text))
    return [USUAL.get(word, word) for group in groups for word in group if word not in UNIT_WORDS]


def address_key(street: str, city: str) -> str:
    """Return a key that is the same however an address is typed. States are compared apart from it."""
    return ",".join(_run_together(address_words(part)) for part in (street, city))[:200]


def _conditions(groups: list[list[str]], lookup: str) -> Iterator[Q]:
    def holds(text: str) -> Q:
        return Q((lookup, text))

    def has_word(word: str) -> Q:
        return holds(word if len(word) >= MIN_INSIDE_A_WORD or not word.isascii() else f" {word}")

    for before, group, after in zip([[""], *groups], groups, [*groups[1:], [""]], strict=False):
        whole = "".join(group)
        if whole in UNIT_WORDS and _is_unit_number(after):
            continue
        if len(group) == 1:
            is_whole = (whole in DIRECTIONS and after[0]) or ("".join(before) in UNIT_WORDS and _is_unit_number(group))
            yield holds(f" {whole} ") if is_whole and len(whole) < MIN_INSIDE_A_WORD else has_word(whole)
        else:
            has_number = any(word.isdecimal() for word in group)
            found = holds(f" {' '.join(group)}") if has_number else Q(*map(has_word, group))
            if len(whole) > 5 or _run_together(group) == whole:  # House 1/23 is not house 12/3.
                found |= has_word(whole)
            is_zip = re.fullmatch(r"\d{5} \d{1,4}", " ".join(group))
            yield found | holds(f" {ZIP_MARK}{group[0]} ") if is_zip else found


@lru_cache(maxsize=32)  # Storing one site asks for the same few texts several times.
def _groups(text: str) -> list[list[str]]:
    """Split text into groups of words that were written as one, such as "J-1042", "4B" and "M. G."."""
    plain = _UNSEEN.sub("", unicodedata.normalize("NFKD", text).casefold()).translate(_PLAIN)
    plain = "".join(map(_simplified, re.sub(r"(?<!\d)\.|\.(?!\d)|[,;]", " ", plain)))
    plain = re.sub(r"(?<![^ ])([a-z]) +(?=[a-z](?![^ ]))", r"\1-", plain)
    plain = re.sub(r"(?<![^ ])(\d{5})(\d{4})(?![^ ])", r"\1-\2", plain)
    return [words for chunk in plain.split() if (words := re.findall(r"\d+|[^\d-]+", chunk))]


def _simplified(character: str) -> str:
    """Keep letters and their vowel signs, write any script's digit as 0 to 9, and any other mark as a hyphen."""
    if character.isdecimal():
        return str(int(character))
    return " " if character.isspace() else character if unicodedata.category(character)[0] in "LMN" else "-"


def _run_together(words: list[str]) -> str:
    return re.sub(r"(?<!\d) | (?!\d)", "", " ".join(words))


def _is_unit_number(group: list[str]) -> bool:
    return len(group[0]) == 1 or group[0].isdecimal()
