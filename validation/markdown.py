"""The few pieces of Markdown that the manual needs."""

NOT_MEASURED = "Not measured."


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(
        "| " + " | ".join(str(cell).replace("|", "\\|") for cell in line) + " |" for line in lines
    )


def folded(summary, body):
    return f"<details><summary>{summary}</summary>\n\n{body}\n\n</details>"


def fixed(value, digits):
    return "" if value is None else f"{value:.{digits}f}"
