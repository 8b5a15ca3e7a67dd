"""Django's settings. The environment variables that they read are in docs/settings.md."""

from coatledger.settings.address import *  # noqa: F403
from coatledger.settings.api import *  # noqa: F403
from coatledger.settings.backups import *  # noqa: F403
from coatledger.settings.base import *  # noqa: F403
from coatledger.settings.jobs import *  # noqa: F403
from coatledger.settings.mail import *  # noqa: F403
