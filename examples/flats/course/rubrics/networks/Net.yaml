id: Net
title: A network in PyTorch
checks:
  - name: The number of parameters
    example: {inputs: 3, width: 5}
    call: sum(p.numel() for p in Net(inputs, width).parameters())
    expect: 26
  - name: Outputs, gradients and a step of training
    points: 3
    cases: 10
    generate:
      with: {n: [1, 4], d: [1, 3], h: [2, 4]}
      X: {array: [n, d]}
      W1: {array: [h, d]}
      b1: {array: [h]}
      W2: {array: [1, h]}
      b2: {array: [1]}
    call: |
      import torch
      net = Net(W1.shape[1], W1.shape[0]).double()
      weights = {"hidden.weight": W1, "hidden.bias": b1, "out.weight": W2, "out.bias": b2}
      net.load_state_dict({name: torch.tensor(value) for name, value in weights.items()})
      output = net(torch.tensor(X))
      output.sum().backward()
      torch.optim.SGD(net.parameters(), lr=0.1).step()
      {"output": output, "gradient": net.hidden.weight.grad, "after a step": net.out.weight}
