"""Applies each real decorator as its entry describes, and prints where the library disagrees."""
import asyncio
import enum
import itertools
import json
import pkgutil
import typing

import cachetools
import discord
import django.conf
from discord.ext import tasks

django.conf.settings.configure()
NUMBERS = itertools.count()


def new_function(is_async):
    async def coroutine(first: int, second: int = 0): ...
    def plain(first: int, second: int = 0): ...
    function = coroutine if is_async else plain
    # pydantic refuses a second validator of one name.
    function.__qualname__ += str(next(NUMBERS))
    return function


def new_object(cls):
    is_discord, is_prefix = cls.__module__.startswith("discord"), cls.__module__.startswith("discord.ext")
    match cls.__name__:
        case "Blueprint":
            return cls("probe", __name__)
        case "Flask":
            return cls("probe")
        case "Bot" | "Client":
            return cls(command_prefix="!", intents=discord.Intents.none())
        case "CommandTree":
            return cls(new_object(discord.Client))
        case "Command" | "Group" if is_prefix:
            return cls(new_function(True))
        case "Command":
            return discord.app_commands.command()(new_function(True))
        case "Group" if is_discord:
            return cls(name="probe", description="A group")
        case "Loop":
            return tasks.loop(seconds=1)(new_function(True))
    return cls()


CLASSES = {
    "dataclass": type("Point", (), {}),
    "runtime_checkable": type("Closable", (typing.Protocol,), {}),
    "total_ordering": type("Size", (), {"__lt__": lambda self, other: True}),
    "unique": enum.Enum("Colour", "RED"),
}

# What a factory that needs arguments is given, by its name.
ARGUMENTS = {
    "route get post put delete websocket api_route": (["/probe"], {}),
    "skip": (["why"], {}),
    "errorhandler app_errorhandler exception_handler cache_page max_concurrency guilds": ([404], {}),
    "on_event": (["startup"], {}),
    "middleware": (["http"], {}),
    "has_role has_any_role bot_has_role permission_required argument validator": (["first"], {}),
    "option": (["--first"], {}),
    "check user_passes_test cachedmethod method_decorator wraps": ([lambda given: given], {}),
    "has_permissions bot_has_permissions has_guild_permissions bot_has_guild_permissions": ([], {"ban_members": True}),
    "cooldown": ([1, 60], {}),
    "describe rename": ([], {"second": "other"}),
    "loop": ([], {"seconds": 1}),
    "require_http_methods": ([["GET"]], {}),
    "skipIf skipUnless": ([True, "why"], {}),
    "cached": ([cachetools.LRUCache(1)], {}),
}


def resolve(path):
    owner, is_object, name = path.rpartition("().")
    if not is_object:
        # `tenacity.retry` is also a module, which the function hides.
        owner, _, name = path.rpartition(".")
        return getattr(pkgutil.resolve_name(owner), name)
    return getattr(new_object(resolve(owner)), name)


def configured(path, entry):
    """None for a factory whose arguments we cannot make up."""
    if entry["usage"] == "bare":
        return resolve(path)
    if not entry.get("needsArguments"):
        return resolve(path)()
    name = path.rpartition(".")[2]
    found = [given for names, given in ARGUMENTS.items() if name in names.split()]
    return resolve(path)(*found[0][0], **found[0][1]) if found else None


def raised_by(action):
    try:
        action()
    except Exception as error:
        return type(error).__name__


def faults_of(path, entry):
    is_async = entry.get("needsCoroutine", False) or path.startswith("discord")
    decorator = configured(path, entry)
    function = CLASSES.get(path.rpartition(".")[2], new_function(is_async))
    if not decorator or path.endswith("context_menu"):
        return
    result = decorator(function)
    # A view later puts a button in the function's place, and `skipUnless(True, ...)` has nothing to do.
    is_exception = path.startswith("discord.ui.") or path.endswith(".skipUnless")
    if (result is function) != (entry["returns"] == "target") and not is_exception:
        yield f"returns {result!r}"
    if "objectClass" in entry and not path.startswith("pytest") and not isinstance(result, resolve(entry["objectClass"])):
        yield f"makes a {type(result)}"
    if entry.get("needsCoroutine") and raised_by(lambda: configured(path, entry)(new_function(False))) != "TypeError":
        yield "takes a plain def"
    if entry["usage"] == "bare" and entry.get("makes") != "property" and raised_by(resolve(path)) != "TypeError":
        yield "takes empty parentheses"


async def probe(entries):
    for path, entry in json.loads(entries):
        try:
            faults = list(faults_of(path, entry))
        except Exception as error:
            faults = [repr(error)]
        for fault in faults:
            print(path, fault)
