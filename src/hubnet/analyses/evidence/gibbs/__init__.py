"""The compiled steps of the sampler. An edit anywhere in their folder compiles them again."""
