"""The one settings module, driven by the environment. `docs/deployment.md` lists the variables."""

import os
from datetime import timedelta
from pathlib import Path
from urllib.parse import urlsplit

from csp.constants import NONE, SELF

from sinmt_site import environment
from translation.common.resources import RESOURCE_DIR
from translation.common.tabular import limits

DATA_DIR = environment.data_dir()
CACHE_DIR = Path(os.environ.get("SINMT_CACHE_DIR") or DATA_DIR / "cache")
WORDNET_DIR = Path(folder) if (folder := os.environ.get("SINMT_WORDNET_DIR")) else None
DATABASES = {"default": environment.database(DATA_DIR)}
SECRET_KEY = environment.secret_key(DATA_DIR)
DEBUG = os.environ.get("SINMT_DEBUG") == "1"
TIME_ZONE = environment.time_zone()
# The address that commands put in printed links.
SITE_URL = environment.site_url() or "http://127.0.0.1:8000"

INSTALLED_APPS = [
    "sinmt_site",
    "evaluation",
    "translation",
    "translation.corpus",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "django_tables2",
    "django_tasks",
    "django_tasks_db",
    "simple_history",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "evaluation.rating.middleware.answers_first",
    "sinmt_site.static_files.StaticFilesMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "sinmt_site.middleware.RefusalMiddleware",
    "translation.background.jobs.owner_middleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "sinmt_site.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [RESOURCE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}
USE_I18N = False
STATIC_URL = "/static/"
STATICFILES_DIRS = [RESOURCE_DIR / "static"]
WHITENOISE_USE_FINDERS = True

# Signing in
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "home"
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
PASSWORD_RESET_TIMEOUT = 7 * 24 * 3600  # how long an invitation lasts
# A class shares one address, so a lock-out is for one account at one address.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 8
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_CALLABLE = "sinmt_site.views.errors.locked_out"
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False

# Guards
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}
# No referrer holds a path, where a private link would be. "no-referrer" would fail the CSRF check.
SECURE_REFERRER_POLICY = "strict-origin"
CSRF_FAILURE_VIEW = "sinmt_site.views.errors.stale_form"
DATA_UPLOAD_MAX_MEMORY_SIZE = 2 * limits.MEGABYTE
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000
DATA_UPLOAD_MAX_NUMBER_FILES = 10
MAX_UPLOAD_REQUEST_SIZE = limits.FILE_SIZE + DATA_UPLOAD_MAX_MEMORY_SIZE
TRANSLATIONS_PER_MINUTE = environment.whole_number("SINMT_TRANSLATIONS_PER_MINUTE", 1200)

# In a classroom the machine goes by whatever address the network gave it.
ALLOWED_HOSTS = ["*"]
# sinmt speaks no TLS itself, so an https address means that a proxy stands in front.
if SITE_URL.startswith("https://"):
    _host = urlsplit(SITE_URL).hostname or ""
    ALLOWED_HOSTS = [f"[{_host}]" if ":" in _host else _host, "localhost", "127.0.0.1", "[::1]"]
    MIDDLEWARE.insert(0, "sinmt_site.middleware.address_from_proxy")
    CSRF_TRUSTED_ORIGINS = [SITE_URL]
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = urlsplit(SITE_URL).netloc
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "private": {"()": "sinmt_site.logs.PrivateFormatter", "fmt": "%(asctime)s %(levelname)s %(message)s"}
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "private"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "WARNING"}, "psycopg": {"level": "ERROR"}},
}
