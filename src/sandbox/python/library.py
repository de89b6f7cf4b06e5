"""Serves the standard library from memory, since the sandbox has no files."""
import marshal
import sys
import zipfile
import zlib
from importlib.machinery import ModuleSpec

ARCHIVE = "/lib/python314.zip"
# Pyodide's bridge to JavaScript, and packages that are of no use without an operating system.
LEFT_OUT = {"pyodide", "_pyodide", "antigravity", "ctypes", "webbrowser"}


def compile_all():
    """Compiled ahead, because compiling a large module would take much of a run's second."""
    modules = {}
    with zipfile.ZipFile(ARCHIVE) as archive:
        for path in archive.namelist():
            name = path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
            if path.endswith(".py") and name.partition(".")[0] not in LEFT_OUT:
                code = compile(archive.read(path), f"{ARCHIVE}/{path}", "exec", dont_inherit=True)
                modules[name] = (path, zlib.compress(marshal.dumps(code)))
    return marshal.dumps(modules)


class LibraryImporter:
    def __init__(self, modules):
        self.modules = modules

    def find_spec(self, name, path=None, target=None):
        if name not in self.modules:
            return None
        file = self.modules[name][0]
        spec = ModuleSpec(name, self, origin=f"{ARCHIVE}/{file}", is_package=file.endswith("/__init__.py"))
        spec.has_location = True
        return spec

    def create_module(self, spec):
        return None

    def exec_module(self, module):
        exec(marshal.loads(zlib.decompress(self.modules[module.__spec__.name][1])), vars(module))


def install(compiled_file):
    with open(compiled_file, "rb") as file:
        importer = LibraryImporter(marshal.load(file))
    built_in, frozen, *_ = sys.meta_path
    sys.meta_path[:] = [built_in, frozen, importer]
    sys.path_importer_cache.clear()
