"""torch's tensors. torch is imported only by a course or a submission that uses it."""

import sys
from typing import Any

import numpy as np

from grader.values.kind import Json, Printer, Receiver, Sender, Store
from grader.values.kinds.arrays import ArrayLikes, is_numeric, receive_array, send_array, widened


def _type_name(tensor: Any) -> str:
    return str(tensor.dtype).removeprefix("torch.")


def _tensor(array: np.ndarray, type_name: str, requires_grad: bool, grad: Any = None) -> Any:
    import torch

    dtype = vars(torch).get(type_name)
    if not isinstance(dtype, torch.dtype):
        raise ValueError("unknown dtype")
    try:
        tensor = torch.from_numpy(array).to(dtype).requires_grad_(requires_grad)
        tensor.grad = grad
    except RuntimeError as error:
        raise ValueError(str(error)) from None
    return tensor


class Tensors(ArrayLikes):
    """A tensor arrives as an array, unless it goes to rubric code that works with torch."""

    types = ("torch.Tensor",)
    tag = "tensor"
    makers = {"tensor": _tensor}

    def array(self, value: Any) -> np.ndarray:
        torch = sys.modules["torch"]
        tensor = value.detach()
        if tensor.is_quantized:
            tensor = tensor.dequantize()
        if tensor.layout != torch.strided:
            tensor = tensor.to_dense()
        if tensor.is_floating_point() and tensor.element_size() < 4:  # numpy has no bfloat16.
            tensor = tensor.float()
        array: np.ndarray = tensor.numpy(force=True)
        return array

    def send(self, value: Any, sender: Sender) -> Json:
        array = send_array(self.array(value), sender)
        name = "float32" if value.is_quantized else _type_name(value)
        grad = value.grad if value.is_leaf and not sender.is_final else None
        return {"tensor": [array, name, value.requires_grad, sender.each([grad])]}

    def receive(self, body: Json, receiver: Receiver) -> Any:
        numbers, name, requires_grad, grad = body
        array = receive_array(numbers, receiver)
        if receiver.is_final or "torch" not in sys.modules or not is_numeric(array):
            return widened(array)
        return _tensor(array, name, bool(requires_grad), *receiver.each(grad))

    def store(self, value: Any, store: Store) -> Json:
        return {"tensor": store([self.array(value), _type_name(value), value.requires_grad])}

    def show(self, value: Any, printer: Printer) -> str:
        array = self.array(value)
        if not printer.exactly:
            return printer.show(array).replace("array", "tensor", 1)
        text = printer.show(widened(array))
        if text.startswith("np.array("):  # An empty or a huge one has no list of items.
            text = printer.show(array.tolist())
        options = "" if _type_name(value) in ("int64", "bool") else f", dtype={value.dtype}"
        return f"torch.tensor({text}{options}{', requires_grad=True' * value.requires_grad})"

    def noun(self, value: Any) -> str:
        return f"a tensor of shape {tuple(value.shape)}"

    def size(self, value: Any) -> int:
        return int(value.numel())

    def state(self, value: Any) -> object:
        grad = value.grad if value.is_leaf else None
        return [hash(self.array(part).tobytes()) for part in (value, grad) if part is not None]

    def overwrite(self, value: Any, new: Any) -> None:
        value.detach().copy_(new)
        value.grad = new.grad
