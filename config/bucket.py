"""Files in an S3-compatible bucket. The bucket stays private: no address of it is ever given out."""

import os
import threading
from typing import Any

from boto3.s3.transfer import TransferConfig
from botocore.config import Config
from storages.backends.s3 import S3Storage


class BucketStorage(S3Storage):
    file_overwrite = False
    transfer_config = TransferConfig(use_threads=False)
    client_config = Config(connect_timeout=3, read_timeout=20, retries={"mode": "standard", "total_max_attempts": 3})

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        os.register_at_fork(after_in_child=self._forget_connections)

    def _forget_connections(self) -> None:
        """A fork must not talk over its parent's sockets."""
        self._connections, self._bucket = threading.local(), None

    def reach(self) -> None:
        """Asking for a file cannot tell a missing one from a missing bucket."""
        self.connection.meta.client.head_bucket(Bucket=self.bucket_name)
