"""This machine's own addresses, read from its interfaces without contacting any host."""

from ipaddress import IPv4Address, IPv6Address, ip_address

import ifaddr


def own_addresses() -> list[IPv4Address | IPv6Address]:
    return [
        ip_address(found.ip if isinstance(found.ip, str) else found.ip[0])
        for adapter in ifaddr.get_adapters()
        for found in adapter.ips
    ]


def shareable_addresses() -> list[str]:
    """Return the IPv4 addresses that a classroom could reach, the likeliest first."""
    virtual = ("docker", "br-", "veth", "virbr", "vmnet", "vbox", "utun", "tun", "tailscale")
    adapters = sorted(ifaddr.get_adapters(), key=lambda a: a.nice_name.lower().startswith(virtual))
    found = [ip_address(i.ip) for a in adapters for i in a.ips if isinstance(i.ip, str)]
    return [str(ip) for ip in found if not (ip.is_loopback or ip.is_link_local)]


def is_this_machine(address: str) -> bool:
    try:
        ip = ip_address(address)
    except ValueError:
        return False
    ip = getattr(ip, "ipv4_mapped", None) or ip
    return ip.is_loopback or ip in own_addresses()
