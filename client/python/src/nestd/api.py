"""Every message and enum of `nesting.v1`, in one place."""

# ruff: noqa: F403
from nesting.v1.files_pb2 import *
from nesting.v1.geometry_pb2 import *
from nesting.v1.job_pb2 import *
from nesting.v1.machine_pb2 import *
from nesting.v1.request_pb2 import *
from nesting.v1.result_pb2 import *
from nesting.v1.stock_pb2 import *
