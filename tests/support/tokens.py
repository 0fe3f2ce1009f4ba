import secrets

import psycopg

from atalaia.accounts.commands import token_digest

NEW_ACCOUNT = """
    WITH account AS (
        INSERT INTO accounts_user (
            username, role, area, password, is_active, created_at, renewed_at,
            second_factor, second_factor_step
        ) VALUES (%s, %s, %s, '!', true, now(), now(), '', 0) RETURNING id
    )
    INSERT INTO accounts_token (user_id, name, digest, created_at) SELECT id, 'tests', %s, now() FROM account
"""


def add_token(stack, name="root", role="admin", area=""):
    """A new account's, on a running server. `adduser` would do, at the cost of starting Python."""
    secret = secrets.token_urlsafe()
    with psycopg.connect(stack.database_url) as database:
        database.execute(NEW_ACCOUNT, [name, role, area, token_digest(secret)])
    return secret
