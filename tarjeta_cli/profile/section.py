"""A section of a profile: a frozen record, whose annotations say how pydantic validates it.

It is no `BaseModel`, because building some twenty of those would slow every start.
"""

from collections.abc import Callable, Mapping
from functools import cache
from inspect import get_annotations
from types import NoneType, UnionType
from typing import (
    Annotated,
    Any,
    ClassVar,
    Literal,
    Self,
    Union,
    dataclass_transform,
    get_args,
    get_origin,
)

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import CoreSchema, SchemaValidator, core_schema


class ReadBy:
    """In an `Annotated`: what makes the value from the YAML's, and its JSON schema for editors."""

    def __init__(self, read: Callable[[object], object], json_schema: JsonSchemaValue) -> None:
        self.read, self.json_schema = read, json_schema


@dataclass_transform(kw_only_default=True, frozen_default=True)
class Section:
    """`annotations` are by key, the inherited first. The methods do what pydantic's own do."""

    annotations: ClassVar[Mapping[str, Any]] = {}
    defaults: ClassVar[Mapping[str, Any]] = {}

    def __init_subclass__(cls) -> None:
        cls.annotations = {**cls.annotations, **get_annotations(cls)}
        cls.defaults = {key: getattr(cls, key) for key in cls.annotations if hasattr(cls, key)}

    def __init__(self, **values: Any) -> None:
        vars(self).update(self.defaults, **values)

    def __setattr__(self, key: str, value: object) -> None:
        raise AttributeError(f"{type(self).__name__} is frozen")

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash(tuple(map(vars(self).get, self.annotations)))

    def __repr__(self) -> str:
        return f"{type(self).__name__}(**{vars(self)})"

    @classmethod
    def model_validate(cls, written: object) -> Self:
        section: Self = cls._validator().validate_python(written)
        return section

    @classmethod
    @cache
    def _validator(cls) -> SchemaValidator:
        return SchemaValidator(_schema_of(cls))

    @classmethod
    def model_construct(cls, **values: Any) -> Self:
        """Unchecked, so a key that has no default may be left for later."""
        return cls(**values)

    @classmethod
    def model_json_schema(cls) -> JsonSchemaValue:
        return _JsonSchema().generate(_schema_of(cls))

    def model_copy(self, *, update: Mapping[str, object]) -> Self:
        copy = object.__new__(type(self))
        object.__setattr__(copy, "__dict__", {**vars(self), **update})
        return copy

    def model_dump(self) -> dict[str, Any]:
        return {
            key: value.model_dump() if isinstance(value, Section) else value
            for key, value in vars(self).items()
        }


def _schema_of(annotation: Any) -> CoreSchema:
    origin, parts = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        reader: ReadBy = parts[1]
        metadata = {"json_schema": reader.json_schema}
        return core_schema.no_info_plain_validator_function(reader.read, metadata=metadata)
    if origin is Literal:
        return core_schema.literal_schema(list(parts))
    if origin in (Union, UnionType):
        first, *others = (_schema_of(part) for part in parts if part is not NoneType)
        schema = core_schema.union_schema([first, *others]) if others else first
        return core_schema.nullable_schema(schema) if NoneType in parts else schema
    if origin is tuple:
        return core_schema.tuple_schema([_schema_of(parts[0])], variadic_item_index=0)
    if origin is list:
        return core_schema.list_schema(_schema_of(parts[0]))
    if origin is dict:
        return core_schema.dict_schema(_schema_of(parts[0]), _schema_of(parts[1]))
    if annotation is str:
        return core_schema.str_schema()
    if annotation is Any:
        return core_schema.any_schema()
    return _section_schema(annotation)


def _section_schema(section: type[Section]) -> CoreSchema:
    fields = {}
    for key, annotation in section.annotations.items():
        schema = _schema_of(annotation)
        if key in section.defaults:
            schema = core_schema.with_default_schema(schema, default=section.defaults[key])
        fields[key] = core_schema.typed_dict_field(schema, required=key not in section.defaults)
    return core_schema.no_info_after_validator_function(
        lambda values: section(**values),
        core_schema.typed_dict_schema(fields, extra_behavior="forbid"),
        ref=section.__name__,
        metadata={"title": section.__name__, "description": section.__doc__},
    )


class _JsonSchema(GenerateJsonSchema):
    def function_plain_schema(
        self, schema: core_schema.PlainValidatorFunctionSchema
    ) -> JsonSchemaValue:
        return dict(schema["metadata"]["json_schema"])

    def function_after_schema(
        self, schema: core_schema.AfterValidatorFunctionSchema
    ) -> JsonSchemaValue:
        names = {key: text for key, text in schema["metadata"].items() if text}
        return {**super().function_after_schema(schema), **names, "additionalProperties": False}

    def encode_default(self, dft: Any) -> Any:
        return super().encode_default(dft.model_dump() if isinstance(dft, Section) else dft)
