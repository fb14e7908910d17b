# What a moving-block line might choose: a supervised radio link, and well surveyed balises.
# These are assumptions, and no country's values.
contact_time: 20 s
contact_reaction: service_brake
location_accuracy: 5 m
