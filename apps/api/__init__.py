"""The JSON API. A key does an installer's work for its organisation; nothing here can review or seal."""
