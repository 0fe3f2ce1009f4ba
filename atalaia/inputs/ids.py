def is_id(text: str, most_digits: int = 17) -> bool:
    """Whether it could be the key of a row, and so is safe to look up."""
    return text.isascii() and text.isdigit() and len(text) <= most_digits
