from tests.e2e.conftest import in_an_empty_folder, server

__all__ = ["in_an_empty_folder", "server"]
