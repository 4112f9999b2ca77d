"""Prints, as JSON, every small change that could be made to the crate in the given folder.

This goes by syntax alone, and leaves it to the compiler to say which changes are valid. The
bodies of `macro_rules!` and the arguments of macros are parsed again as code. Left out are
debug assertions, patterns, types and constants, which cannot read a switch.
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import tree_sitter_rust  # type: ignore[import-not-found, unused-ignore]
from tree_sitter import Language, Node, Parser  # type: ignore[import-not-found, unused-ignore]

PARSER = Parser(Language(tree_sitter_rust.language()))

ARITHMETIC = {"+": "-", "-": "+", "*": "+ /", "/": "* %", "%": "/"}
BITS = {"&": "|", "|": "& ^", "^": "|", "<<": ">>", ">>": "<<"}
COMPARISONS = {"==": "!=", "!=": "==", "<": "<= >", "<=": "< >", ">": ">= <", ">=": "> <"}
SWAPS = {old: new.split() for old, new in (ARITHMETIC | BITS | COMPARISONS).items()}
SWAPS |= {f"{old}=": [f"{new}=" for new in SWAPS[old]] for old in ARITHMETIC | BITS}
SWAPS |= {"&&": ["||"], "||": ["&&"]}

SKIPPED_KINDS = {"attribute_item", "inner_attribute_item", "const_item", "static_item", "enum_item"}
SKIPPED_FIELDS = {"pattern", "type", "return_type", "type_arguments", "field", "parameters"}
SKIPPED_MACROS = re.compile(r"(\w+::)*(debug_assert\w*|const_assert\w*|asm|cfg|matches)\s*!")
CARRY = re.compile(r"(carry|borrow|overflow|underflow)\w*|c\d?|.*\bMODULUS\b.*", re.S)
REDUCTION = re.compile(r".*(reduce|subtract_|normalize|correction|conditional_select)\w*", re.S)
INTEGER = re.compile(r"(0x[\da-fA-F_]+|0[bo][\d_]+|[\d_]+)([iu]\w+)?")


class SourceFile:
    def __init__(self, path: Path, name: str) -> None:
        self.name, self.source = name, path.read_bytes()
        # What the parser sees. It keeps the length of the source, so that offsets hold for both.
        self.code = bytearray(self.source)

    def text(self, node: Node) -> str:
        return self.source[node.start_byte : node.end_byte].decode()

    def field(self, node: Node, name: str) -> str:
        child = node.child_by_field_name(name)
        return self.text(child) if child else ""

    def unmask(self, node: Node) -> None:
        """Turns `$name` into an identifier, and `$(code)*` into the code."""
        start, end = node.start_byte, node.end_byte
        if node.type == "metavariable":
            self.code[start : start + 1] = b"_"
        elif node.type == "token_repetition":
            closing = self.source.rindex(b")", start, end)
            self.code[start : start + 2] = b"  "
            self.code[closing:end] = b" " * (end - closing)
        for child in node.children:
            self.unmask(child)

    def as_code(self, tokens: Node) -> Node:
        """Parses a macro's tokens as a block, or else as a list of expressions."""
        self.unmask(tokens)
        inside = bytes(self.code[tokens.start_byte + 1 : tokens.end_byte - 1])
        padding = b" " * tokens.start_byte
        shapes = (b"{%b}", b"[%b];")
        roots = [PARSER.parse(padding + shape % inside).root_node for shape in shapes]
        return min(roots, key=lambda root: root.has_error)

    def changes(self, node: Node, role: str | None) -> Iterator[tuple[str, str]]:
        """What could stand in place of this expression, and how to describe that."""
        text = self.text(node)
        if node.type in ("binary_expression", "compound_assignment_expr"):
            left, old, right = (self.field(node, name) for name in ("left", "operator", "right"))
            for new in SWAPS.get(old, []):
                yield f"({left}) {new} ({right})", f"`{old}` to `{new}` in"
        elif node.type == "unary_expression" and text[0] in "-!":
            yield text[1:], f"delete `{text[0]}` in"
        elif node.type == "integer_literal" and (match := INTEGER.fullmatch(text)):
            digits = match[1].replace("_", "")
            value = int(digits, 10 if digits.isdigit() else 0)
            for other in (value + 1, value - 1):
                yield f"{other}{match[2] or ''}", f"`{text}` to `{other}` in"
        if role == "condition" and node.type not in ("let_condition", "let_chain"):
            yield f"!({text})", "negate"
        if self.is_statement(node):
            yield "", "delete"
        is_operand = node.parent and node.parent.type in ("arguments", "binary_expression")
        if (is_operand and CARRY.fullmatch(text)) or self.field(node, "operator") == ">>":
            yield f"crate::switch::zero({text})", "drop"
        function = node.child_by_field_name("function")
        if function and REDUCTION.fullmatch(self.text(function)):
            arguments = node.children[-1].named_children
            for kept in [function.child_by_field_name("value"), *arguments[:1]]:
                if kept:
                    yield self.text(kept).lstrip("&"), "skip the reduction in"

    def is_statement(self, node: Node) -> bool:
        parent = node.parent
        if not (parent and parent.type == "expression_statement" and node == parent.children[0]):
            return False
        # At the top level there is only the list that `as_code` made.
        is_in_block = parent.parent is not None and parent.parent.type == "block"
        return is_in_block and self.text(parent).endswith(";")

    def sites(self, node: Node, scope: str = "", role: str | None = None) -> Iterator[Any]:
        text = self.text(node)
        if node.type in SKIPPED_KINDS or SKIPPED_MACROS.match(text):
            return
        if node.type == "function_item":
            scope += f" :: {self.field(node, 'name')}"
        elif node.type == "impl_item":
            names = (self.field(node, "trait"), self.field(node, "type"))
            scope += " :: " + " for ".join(filter(None, names))
        elif node.type == "macro_definition":
            scope += f" :: {self.field(node, 'name')}!"
        elif node.type == "token_tree":
            yield from self.sites(self.as_code(node), scope)
            return
        if scope and not node.has_error:
            shown = node.parent if node.type == "integer_literal" and node.parent else node
            excerpt = " ".join(self.text(shown).split())
            excerpt = excerpt if len(excerpt) <= 70 else excerpt[:67] + "..."
            for replacement, description in self.changes(node, role):
                yield {
                    "file": self.name,
                    "start": node.start_byte,
                    "end": node.end_byte,
                    "line": self.source.count(b"\n", 0, node.start_byte) + 1,
                    "function": scope.removeprefix(" :: "),
                    "replacement": replacement,
                    "change": f"{description} `{excerpt}`",
                }
        for index, child in enumerate(node.children):
            name = node.field_name_for_child(index)
            if child.type == "match_pattern":
                if guard := child.child_by_field_name("condition"):
                    yield from self.sites(guard, scope, "condition")
            elif name not in SKIPPED_FIELDS:
                yield from self.sites(child, scope, name)


def main() -> None:
    crate, sites = Path(sys.argv[1]), list[Any]()
    for path in sorted(crate.glob("src/**/*.rs")):
        file = SourceFile(path, path.relative_to(crate).as_posix())
        sites += file.sites(PARSER.parse(file.source).root_node)
    json.dump(sites, sys.stdout)


if __name__ == "__main__":
    main()
