format: 1
title: The parts of a network
exercises: [forward, backward, step, Windows, Net]
