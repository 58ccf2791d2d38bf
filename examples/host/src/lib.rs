//! Examples that run the drivers on the pin-level models.
