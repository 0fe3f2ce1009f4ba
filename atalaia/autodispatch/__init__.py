"""Units that leave by themselves when a fire is registered, for a profile that has `[automatic_dispatch]`."""
