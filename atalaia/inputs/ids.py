def is_id(text: str) -> bool:
    """Whether it could be the key of a row, and so is safe to look up."""
    return text.isascii() and text.isdigit() and len(text) < 18
