id: model
title: A fitted model
checks:
  - name: Larger flats cost more
    example: {flats: !frame {rooms: [1, 4], area: [30, 85]}}
    call: small, large = model.predict(flats); bool(small < large)
  - name: Close on flats that it has not seen
    points: 2
    hidden: true
    example:
      flats: !python "pd.DataFrame(dataset('new_rents'))[['rooms', 'area']].astype(float)"
      rent: !python "[float(row['rent']) for row in dataset('new_rents')]"
    call: model.predict(flats)
    property: {rmse: {against: rent, at_most: 160}}
