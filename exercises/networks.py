"""Neural networks: sigmoid units, the forward pass and backpropagation."""

import numpy as np


def sigmoid_unit_gradient(X: np.ndarray, y: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Compute the gradient of one sigmoid unit's loss.

    `X` is a float array of shape (N, n), with a row per example and no column of ones. `y` holds
    the N targets. `weights` holds n + 1 numbers, the bias first. Every row x has a dummy input
    x₀ = 1 for the bias, so w·x = w₀ + w₁x₁ + … + wₙxₙ.

    The targets lie from 0 to 1. The unit's output for a row is o = 1 / (1 + e^(-w·x)), and its
    loss is L = ½ Σ (y - o)², summed over the rows. Return the n + 1 partial derivatives at
    `weights`, the bias's first:

        ∂L/∂wᵢ = -Σ (y - o) o (1 - o) xᵢ

    >>> sigmoid_unit_gradient(np.array([[2.0]]), np.array([1.0]), np.array([0.0, 0.0])).tolist()
    [-0.125, -0.25]
    """
    raise NotImplementedError


def forward_pass(network: list[np.ndarray], x: np.ndarray) -> list[np.ndarray]:
    """Run a network of sigmoid units on one input.

    `network` is a list of one or more layers, the output layer last. A layer is a 2-D float array
    with a row per unit: the unit's bias w₀, then a weight for each of the layer's inputs. The
    first layer's inputs are the example's, and each later layer's are the outputs of the layer
    before. Every unit, in the output layer too, turns its inputs a₁ … aₙ into the output
    o = 1 / (1 + e^(-z)), where z = w₀ + w₁a₁ + … + wₙaₙ.

    `x` is a flat float array, the network's input. Return a list with one flat array per layer,
    holding the outputs of that layer's units (an array even for a single unit). `x` itself is
    not in the list, and the last array is the network's output.

    >>> network = [np.array([[-2.0, 1.0], [0.0, 0.0]]), np.array([[-1.0, 1.0, 1.0]])]
    >>> [outputs.tolist() for outputs in forward_pass(network, np.array([2.0]))]
    [[0.5, 0.5], [0.5]]
    """
    raise NotImplementedError


def network_loss(network: list[np.ndarray], X: np.ndarray, targets: np.ndarray) -> float:
    """Compute half the squared error of a network, over all examples and all outputs.

    `network` is a list of one or more layers, the output layer last. A layer is a 2-D float array
    with a row per unit: the unit's bias w₀, then a weight for each of the layer's inputs. The
    first layer's inputs are the example's, and each later layer's are the outputs of the layer
    before. Every unit, in the output layer too, turns its inputs a₁ … aₙ into the output
    o = 1 / (1 + e^(-z)), where z = w₀ + w₁a₁ + … + wₙaₙ.

    `X` is a float array with a row of inputs per example and no column of ones. `targets` has a
    row per example and a column per output unit. With t for a target and o for the output unit's
    output on that example, return

        ½ Σ Σ (t - o)²

    summed (not averaged) over the examples and the output units. You may call `forward_pass`.

    >>> network = [np.array([[0.0, 0.0], [0.0, 0.0]])]
    >>> network_loss(network, np.array([[3.0]]), np.array([[1.0, 0.0]]))
    0.25
    """
    raise NotImplementedError


def backpropagation_step(
    network: list[np.ndarray], x: np.ndarray, target: np.ndarray, learning_rate: float
) -> list[np.ndarray]:
    """Update a network on one example by backpropagation.

    `network` is a list of one or more layers, the output layer last. A layer is a 2-D float array
    with a row per unit: the unit's bias w₀, then a weight for each of the layer's inputs. The
    first layer's inputs are the example's, and each later layer's are the outputs of the layer
    before. Every unit, in the output layer too, turns its inputs a₁ … aₙ into the output
    o = 1 / (1 + e^(-z)), where z = w₀ + w₁a₁ + … + wₙaₙ.

    `x` is a flat float array of inputs, and `target` a flat array with a target t for each
    output unit. To take one step down the loss ½ Σ (t - o)²:

    1. Compute every unit's output o for the input `x`.
    2. Give each output unit the error δ = o (1 - o) (t - o).
    3. Working backwards, give each hidden unit the error δ = o (1 - o) Σ wₖ δₖ, summed over the
       units k of the next layer, where wₖ is the weight that unit k gives this unit's output.
    4. Only then change each weight by η δ a, where η is `learning_rate`, δ is the error of the
       weight's unit, and a is the input that the weight multiplies (1 for a bias).

    Return the new network, in the same format. You may call `forward_pass`.

    >>> network = [np.array([[0.0, 0.0]]), np.array([[-1.0, 2.0]])]
    >>> stepped = backpropagation_step(network, np.array([2.0]), np.array([1.0]), 1.0)
    >>> [layer.tolist() for layer in stepped]
    [[[0.0625, 0.125]], [[-0.875, 2.0625]]]
    """
    raise NotImplementedError


def train_network(
    network: list[np.ndarray],
    X: np.ndarray,
    targets: np.ndarray,
    learning_rate: float,
    epochs: int,
    momentum: float,
) -> list[np.ndarray]:
    """Train a network by backpropagation with momentum, one example at a time.

    `network` is a list of one or more layers, the output layer last. A layer is a 2-D float array
    with a row per unit: the unit's bias w₀, then a weight for each of the layer's inputs. The
    first layer's inputs are the example's, and each later layer's are the outputs of the layer
    before. Every unit, in the output layer too, turns its inputs a₁ … aₙ into the output
    o = 1 / (1 + e^(-z)), where z = w₀ + w₁a₁ + … + wₙaₙ.

    `X` is a float array with a row of inputs per example and no column of ones. `targets` has a
    row per example and a column per output unit. Start from `network` and make exactly `epochs`
    passes (which may be 0) through the rows, in the order given: do not shuffle. For each row:

    1. Compute every unit's output o.
    2. Give each output unit the error δ = o (1 - o) (t - o), where t is its target.
    3. Working backwards, give each hidden unit the error δ = o (1 - o) Σ wₖ δₖ, summed over the
       units k of the next layer, where wₖ is the weight that unit k gives this unit's output.
    4. Only then change each weight, biases too, by Δw = η δ a + α Δw′.

    Here η is `learning_rate`, δ is the error of the weight's unit, a is the input that the weight
    multiplies (1 for a bias), and α is `momentum`, with 0 ≤ α < 1. Δw′ is the whole of that
    weight's previous change. It is 0 at the very start, and carries over from epoch to epoch.

    Return the trained network, in the same format. You may call `forward_pass` and
    `backpropagation_step`.

    >>> X, targets = np.array([[1.0], [-1.0]]), np.array([[1.0], [0.0]])
    >>> trained = train_network([np.array([[0.0, 0.0]])], X, targets, 1.0, 1, 0.5)
    >>> [layer.tolist() for layer in trained]
    [[[0.0625, 0.3125]]]
    """
    raise NotImplementedError


def network_slopes(network: list[np.ndarray], x: np.ndarray) -> np.ndarray:
    """Compute how fast each output of a network changes with each of its inputs.

    `network` is a list of one or more layers of sigmoid units, as in `forward_pass`: a layer has a
    row per unit, with the unit's bias and then a weight for each of the layer's inputs. `x` is a
    flat float array, the network's input.

    Return a 2-D array with a row per output and a column per input, holding ∂o_k/∂x_i at `x`.
    Training on slopes compares these with the slopes that the target function should have.

    Use the chain rule, layer by layer. A unit with output o changes with its own input a_j at the
    rate o (1 - o) w_j. You may call `forward_pass`.

    >>> network_slopes([np.array([[0.0, 4.0, -8.0]])], np.array([2.0, 1.0])).tolist()
    [[1.0, -2.0]]
    """
    raise NotImplementedError
