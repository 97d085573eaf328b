format: 1
title: What flats cost
exercises: [clean, model, plot_rents, least_squares, rents, one_hot]
bonus: [one_hot]
required_files: [report.*]
data: [flats.csv, new_flats.csv]
