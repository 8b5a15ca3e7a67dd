"""Who is to be told of what."""

from collections.abc import Iterable

from alerts.models import Channel, Preference, Topic
from facilities.models import Facility, Membership, Role

Wish = tuple[Topic, Channel]

USUAL: dict[str, set[Wish]] = {
    Role.MANAGER: {(topic, channel) for topic in Topic for channel in Channel}
    - {(Topic.FINDING, Channel.EMAIL)},
    Role.STAFF: {(topic, Channel.APP) for topic in Topic if topic != Topic.FINDING},
    Role.AUDITOR: set(),
}


def wishes(roles: Iterable[Membership]) -> dict[Membership, set[Wish]]:
    """The topics and channels of each: what the role gets, as changed by its holder."""
    held = {(role.user_id, role.facility_id): role for role in roles}
    wanted = {role: set(USUAL[role.role]) for role in held.values()}
    for choice in Preference.objects.filter(
        user__in={user for user, _ in held}, facility__in={facility for _, facility in held}
    ):
        if role := held.get((choice.user_id, choice.facility_id)):
            change = wanted[role].add if choice.is_wanted else wanted[role].discard
            change((Topic(choice.topic), Channel(choice.channel)))
    return wanted


def audience(facility: Facility) -> dict[Membership, set[Wish]]:
    roles = Membership.objects.of(facility).live().filter(user__is_active=True)
    return wishes(roles.select_related("user").order_by("user__username"))
