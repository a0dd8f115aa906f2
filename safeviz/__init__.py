"""Click a walk and see why it is safe or not."""
