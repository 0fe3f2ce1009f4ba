"""Django's settings. Reading them starts and writes nothing: `atalaia` prepares the environment first."""

import os
import pkgutil
import secrets
import warnings
from importlib.resources import files
from pathlib import Path

import dj_database_url
import django_stubs_ext

from atalaia import __version__
from atalaia.config.logs import logging_settings
from atalaia.config.paths import PACKAGE, data_folder

django_stubs_ext.monkeypatch()

DATA_DIR = data_folder()
SECRET_KEY = os.environ.get("ATALAIA_SECRET_KEY") or secrets.token_urlsafe(40)
DEBUG = False
ALLOWED_HOSTS = [
    "localhost",
    "127.0.0.1",
    "[::1]",
    *filter(None, os.environ.get("ATALAIA_HOSTS", "").split(",")),
]
DORMANT_DAYS = int(os.environ.get("ATALAIA_DORMANT_DAYS", "365"))

RATE_LIMITS = os.environ.get("ATALAIA_RATE_LIMITS") != "off"
WEB_PROCESSES = max(int(os.environ.get("ATALAIA_WEB_PROCESSES") or min(os.cpu_count() or 1, 4)), 1)
BACKUP_HOURS = float(os.environ.get("ATALAIA_BACKUP_HOURS", "24"))
BACKUP_DIR = Path(os.environ.get("ATALAIA_BACKUPS") or DATA_DIR / "backups")

BEHIND_PROXY = os.environ.get("ATALAIA_HTTPS_PROXY") == "on"
if BEHIND_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
if BEHIND_PROXY or os.environ.get("ATALAIA_HTTPS") == "on":
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 30 * 24 * 3600
    # Whether the rest of a domain, or a browser's preload list, is bound by HSTS is its owner's decision.
    SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]

INSTALLED_APPS = [
    *(f"atalaia.{app.name}" for app in pkgutil.iter_modules([str(PACKAGE)]) if app.ispkg),
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.postgres",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "drf_spectacular",
    "leaflet",
    "lucide",
    "rest_framework",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "atalaia.config.static_files.MarkedFiles",
    "atalaia.screens.policy.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "atalaia.accounts.language.language_middleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

ROOT_URLCONF = "atalaia.config.urls"
APPEND_SLASH = True
DATA_UPLOAD_MAX_MEMORY_SIZE = 2**20

DATABASES = {"default": dj_database_url.parse(os.environ.get("DATABASE_URL") or "postgresql:///atalaia")}
DATABASES["default"]["CONN_HEALTH_CHECKS"] = True
DATABASES["default"]["OPTIONS"] = {
    "connect_timeout": 5,
    **DATABASES["default"].get("OPTIONS", {}),
    "pool": {"min_size": 1, "max_size": 16, "timeout": 5, "reconnect_timeout": 3},
}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL = os.environ.get("REDIS_URL") or "redis://127.0.0.1:6379/0"

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["atalaia.accounts.authentication.PasswordBackend"]
PASSWORD_HASHERS = [
    "atalaia.accounts.hashing.PasswordHasher",
    "django.contrib.auth.hashers.PBKDF2PasswordHasher",  # for those that an earlier release stored
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
OIDC_RP_CLIENT_ID = os.environ.get("ATALAIA_OIDC_CLIENT_ID", "")
if OIDC_RP_CLIENT_ID:
    AUTHENTICATION_BACKENDS.append("atalaia.accounts.oidc.ProviderBackend")
    OIDC_RP_CLIENT_SECRET = os.environ.get("ATALAIA_OIDC_CLIENT_SECRET", "")
    OIDC_OP_AUTHORIZATION_ENDPOINT = os.environ.get("ATALAIA_OIDC_AUTHORIZATION_URL", "")
    OIDC_OP_TOKEN_ENDPOINT = os.environ.get("ATALAIA_OIDC_TOKEN_URL", "")
    OIDC_OP_USER_ENDPOINT = os.environ.get("ATALAIA_OIDC_USERINFO_URL", "")
    OIDC_OP_JWKS_ENDPOINT = os.environ.get("ATALAIA_OIDC_JWKS_URL", "")
    OIDC_RP_SIGN_ALGO, OIDC_USE_PKCE, OIDC_CREATE_USER, OIDC_TIMEOUT = "RS256", True, False, 10
    OIDC_RP_SCOPES = "openid email profile"
    LOGIN_REDIRECT_URL_FAILURE = "/login/?refused=1"
OIDC_USERNAME_CLAIM = os.environ.get("ATALAIA_OIDC_CLAIM", "email")
LOGIN_URL = "/login/"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = "/login/"
SESSION_COOKIE_AGE = 30 * 24 * 3600

LANGUAGE_CODE = os.environ.get("ATALAIA_SERVED_LANGUAGE", "pt")  # `serve` passes on the stored choice
LANGUAGES = [("pt", "Português"), ("en", "English"), ("es", "Español")]
LOCALE_PATHS = [DATA_DIR / "locale"]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
TIME_ZONE = "UTC"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [PACKAGE / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "lucide.templatetags.lucide",
            ],
            "context_processors": [
                "django.template.context_processors.request",
                "atalaia.screens.context.shell",
            ],
        },
    }
]

# Served from where they are installed, so there is no collectstatic step to forget.
STATIC_URL = "/static/"
STATICFILES_DIRS = [PACKAGE / "static", ("fonts", str(files("fontpkg_inter") / "files"))]
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {"BACKEND": "atalaia.config.static_files.MarkedStorage"},
}
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0
warnings.filterwarnings("ignore", message="StreamingHttpResponse must consume synchronous iterators")

# Offered in the map's layer menu, and fetched only once someone picks one.
TILE_LAYERS = [
    {
        "name": "OpenStreetMap",
        "url": "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
        "attribution": "© OpenStreetMap contributors",
    },
    {
        "name": "OpenTopoMap",
        "url": "https://a.tile.opentopomap.org/{z}/{x}/{y}.png",
        "attribution": "© OpenStreetMap contributors, SRTM · OpenTopoMap (CC BY-SA)",
    },
]
if tiles := os.environ.get("ATALAIA_TILES"):
    own = {"name": "Tiles", "url": tiles, "attribution": os.environ.get("ATALAIA_TILES_CREDIT", "")}
    TILE_LAYERS = [] if tiles == "off" else [own]

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "atalaia.accounts.authentication.BearerAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_THROTTLE_CLASSES": ["atalaia.timeline.api.limits.RequestLimit"],
    "DEFAULT_PARSER_CLASSES": ["atalaia.timeline.api.encoding.JsonParser"],
    "DEFAULT_RENDERER_CLASSES": ["atalaia.timeline.api.encoding.JsonRenderer"],
    "DEFAULT_PAGINATION_CLASS": "atalaia.timeline.api.encoding.Pagination",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "atalaia.timeline.api.failures.explain_failure",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Atalaia",
    "VERSION": __version__,
    "DESCRIPTION": "Any POST may carry an Idempotency-Key. Live changes come from /ws/live/?after=CURSOR.",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_INCLUDE_SCHEMA": False,
}

LOGGING = logging_settings()
