id: rents
kind: predictions
title: The rents of new flats
prompt: Predict the rent of each flat in new_flats.csv. Your file needs the columns id and rent.
file: predictions.csv
labels: new_rents
id_column: id
column: rent
metric: rmse
thresholds:
  - {reach: 160, points: 2}
  - {reach: 60, points: 4}
leaderboard: true
