from nesting.v1 import files_pb2 as _files_pb2
from nesting.v1 import job_pb2 as _job_pb2
from nesting.v1 import request_pb2 as _request_pb2
from nesting.v1 import stock_pb2 as _stock_pb2
from google.protobuf import descriptor as _descriptor
from typing import ClassVar as _ClassVar

DESCRIPTOR: _descriptor.FileDescriptor
