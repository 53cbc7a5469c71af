"""Where the site can be reached, and what `serve` says about it."""

from dataclasses import dataclass
from ipaddress import ip_address

from teampair.site import network


@dataclass(frozen=True)
class Addresses:
    """`host` is what was asked for, and `bound` the IP address that it stands for."""

    host: str
    bound: str
    port: int

    @property
    def on_network(self) -> bool:
        return not ip_address(self.bound).is_loopback

    @property
    def own(self) -> str:
        """The host that works in a browser on this machine."""
        return "127.0.0.1" if ip_address(self.bound).is_unspecified else self.host

    @property
    def shared(self) -> list[str]:
        """The hosts that work from another machine, the likeliest first."""
        if ip_address(self.bound).is_unspecified:
            return network.shareable_addresses(ipv6=":" in self.bound)
        return [self.host] if self.on_network else []

    def url(self, host: str) -> str:
        return f"http://{network.bracketed(host)}:{self.port}"

    def sharing_advice(self, public_url: str, remote_staff: bool) -> list[str]:
        """Return what to say when students come over plain http."""
        if not self.on_network:
            return []
        if not public_url:
            return ["This computer is on no network, so nobody else can reach it. Join one first."]
        others = [url for url in map(self.url, self.shared) if url != public_url]
        staff = "Staff can sign in from anywhere, passwords and all."
        return [
            f"Share with students: {public_url}",
            *([f"This computer also answers at {', '.join(others)}"] if others else []),
            "There is no https, so others on this network can read the traffic. "
            + (staff if remote_staff else "Staff can sign in only on this computer."),
        ]
